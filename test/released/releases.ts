/** The commits that were released, oldest first. Each has a folder here, which record.sh made. */
export const RELEASES = ["7022f29", "c173f73"];

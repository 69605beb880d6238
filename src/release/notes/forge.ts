// The web addresses of a repository's commits, pull requests and comparisons, from its remote's URL alone.

export interface Forge {
  commit(hash: string): string;
  /** For `#12`, or GitLab's `!12`. Undefined where the sign means nothing on this forge. */
  reference(sign: string, number: string): string | undefined;
  /** For `pull request #12`, where pull requests are numbered apart from issues. */
  pullRequest?(number: string): string;
  compare(older: string, newer: string): string;
}

const FORGES: { host: RegExp; at(home: string): Forge }[] = [
  {
    host: /gitlab/,
    at: (home) => ({
      commit: (hash) => `${home}/-/commit/${hash}`,
      reference: (sign, number) => `${home}/-/${sign === "!" ? "merge_requests" : "issues"}/${number}`,
      compare: (older, newer) => `${home}/-/compare/${older}...${newer}`,
    }),
  },
  {
    host: /^bitbucket\.org$/,
    at: (home) => ({
      commit: (hash) => `${home}/commits/${hash}`,
      reference: (sign, number) => (sign === "#" ? `${home}/issues/${number}` : undefined),
      pullRequest: (number) => `${home}/pull-requests/${number}`,
      compare: (older, newer) => `${home}/branches/compare/${newer}..${older}`,
    }),
  },
  ...[
    { host: /github/, pulls: "pull" },
    { host: /gitea|forgejo|^codeberg\.org$/, pulls: "pulls" },
  ].map(({ host, pulls }) => ({
    host,
    // Both lead on to the issue, where the number is an issue's.
    at: (home: string): Forge => ({
      commit: (hash) => `${home}/commit/${hash}`,
      reference: (sign, number) => (sign === "#" ? `${home}/${pulls}/${number}` : undefined),
      compare: (older, newer) => `${home}/compare/${older}...${newer}`,
    }),
  })),
];

/** Only the host and the path are taken from the URL, so no credential can come along. */
export function forgeOf(remote: string): Forge | undefined {
  const asUrl = remote.includes("://") ? remote : `ssh://${remote.replace(/:\/?(?=[^:@]*$)/, "/")}`;
  if (!URL.canParse(asUrl)) return undefined;
  const { protocol, host, hostname, pathname } = new URL(asUrl);
  // An alias in ssh's config, such as `github-work`, is no address. One like `github.com-work` starts with it.
  if (!hostname.includes(".") || !/^(\/[\w.~%+-]+){2,}\/?$/.test(pathname)) return undefined;
  const webHost = hostname.replace(/^(?:alt)?ssh\./, "").replace(/(?<=^\w+\.(?:com|org))[-_][\w-]+$/, "");
  const site = /^https?:/.test(protocol) ? `${protocol}//${host}` : `https://${webHost}`;
  return FORGES.find((forge) => forge.host.test(webHost))?.at(site + pathname.replace(/(?:\.git)?\/?$/, ""));
}

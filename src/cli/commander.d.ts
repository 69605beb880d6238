// With these types, a command's arguments and flags follow from its definition.
declare module "commander" {
  export * from "@commander-js/extra-typings";
}

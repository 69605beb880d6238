// What keeps each tool off the network: no registry, no telemetry and no check for updates.

export interface Offline {
  variables?: Record<string, string>;
  /** By their paths in the home folder. */
  files?: Record<string, string>;
  /** They come before the tool's other arguments. */
  flags?: string;
}

const javascript = {
  DO_NOT_TRACK: "1",
  // The program on the PATH may be Corepack's stand-in, which fetches the real one.
  COREPACK_ENABLE_NETWORK: "0",
  npm_config_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
};

export const OFFLINE = {
  npm: { variables: javascript },
  pnpm: {
    variables: {
      ...javascript,
      pnpm_config_offline: "true",
      pnpm_config_update_notifier: "false",
      // It would fetch the version that `pnpm init` names in package.json.
      npm_config_manage_package_manager_versions: "false",
      pnpm_config_pm_on_fail: "ignore",
    },
  },
  // Yarn 4 refuses a variable that it does not know, so Yarn 1 has its settings in a file that only it reads.
  yarn: {
    variables: { ...javascript, YARN_ENABLE_TELEMETRY: "0", YARN_ENABLE_NETWORK: "0" },
    files: { ".yarnrc": "disable-self-update-check true\n--offline true\n" },
  },
  // Bun has no variable for it, so `bun install` also needs --offline.
  bun: { variables: { ...javascript, BUN_ENABLE_CRASH_REPORTING: "0" } },
  cargo: { variables: { CARGO_NET_OFFLINE: "true", RUSTUP_AUTO_INSTALL: "0" } },
  maven: { flags: "--offline" },
  // Bundler asks only the sources that a Gemfile names, so its commands also need --local.
  bundler: { variables: { BUNDLE_DISABLE_VERSION_CHECK: "true" } },
  composer: {
    variables: { COMPOSER_DISABLE_NETWORK: "1", COMPOSER_NO_AUDIT: "1", COMPOSER_NO_INTERACTION: "1" },
    files: { ".composer/config.json": '{ "repositories": { "packagist.org": false } }\n' },
  },
  uv: { variables: { UV_OFFLINE: "1", UV_PYTHON_DOWNLOADS: "never" } },
  // Poetry has no switch. It asks a registry only for a package that is not required by path, or to build one.
  poetry: { variables: { POETRY_KEYRING_ENABLED: "false", VIRTUALENV_NO_PERIODIC_UPDATE: "1", PIP_NO_INDEX: "1" } },
  // An empty home names no chart repository and no cluster.
  helm: { variables: { HELM_NO_PLUGINS: "1" } },
  dotnet: {
    variables: {
      DOTNET_CLI_TELEMETRY_OPTOUT: "1",
      DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE: "1",
      DOTNET_SKIP_WORKLOAD_INTEGRITY_CHECK: "1",
      NUGET_CERT_REVOCATION_MODE: "offline",
      NuGetAudit: "false",
    },
    files: {
      ".nuget/NuGet/NuGet.Config": "<configuration><packageSources><clear /></packageSources></configuration>\n",
    },
  },
  // Dart has no variable for it, so `dart pub get` also needs --offline, and `dart create` needs --no-pub.
  dart: { flags: "--suppress-analytics", variables: { CI: "true" } },
  go: {
    variables: { GOPROXY: "off", GOSUMDB: "off", GOTOOLCHAIN: "local", GOVCS: "*:off" },
    files: { ".config/go/telemetry/mode": "off", "Library/Application Support/go/telemetry/mode": "off" },
  },
} satisfies Record<string, Offline>;

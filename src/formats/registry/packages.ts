// The manifests and lockfiles of package managers and build systems.

import { type Format, formatsOf } from "./format.js";

const VENDOR_LIST = "vendor/modules.txt";

export const PACKAGE_FORMATS: readonly Format[] = [
  ...formatsOf(() => import("../ecosystems/rust.js"), { readCargoToml: ["Cargo.toml"] }),
  ...formatsOf(() => import("../ecosystems/cargo-lock.js"), { readCargoLock: ["Cargo.lock"] }),
  ...formatsOf(() => import("../ecosystems/python.js"), {
    readPyproject: ["pyproject.toml"],
    readSetupCfg: ["setup.cfg"],
    readSetupPy: ["setup.py"],
  }),
  ...formatsOf(() => import("../ecosystems/python-requirements.js"), {
    readUvLock: ["uv.lock"],
    readPoetryLock: { names: ["poetry.lock"], telltales: ['"directory"'] },
  }),
  ...formatsOf(() => import("../ecosystems/maven.js"), { readPom: ["pom.xml"] }),
  ...formatsOf(() => import("../ecosystems/native.js"), {
    readCMake: ["CMakeLists.txt"],
    readMeson: ["meson.build"],
    readBazel: ["MODULE.bazel"],
    readMakefile: { names: ["Makefile"], isSearchedFor: true },
    readDoxyfile: ["Doxyfile"],
  }),
  ...formatsOf(() => import("../ecosystems/autoconf.js"), { readAutoconf: ["configure.ac"] }),
  ...formatsOf(() => import("../ecosystems/go.js"), {
    readGoMod: { names: ["go.mod"], alsoReads: [VENDOR_LIST] },
    readGoWork: { names: ["go.work"], telltales: ["use"], alsoReads: [VENDOR_LIST] },
    readVendorList: [VENDOR_LIST],
  }),
  ...formatsOf(() => import("../ecosystems/ruby.js"), {
    readGemspec: ["*.gemspec"],
    readPodspec: ["*.podspec"],
  }),
  ...formatsOf(() => import("../ecosystems/bundler.js"), {
    readGemfile: { names: ["Gemfile", "*.gemfile", "gems.rb"], telltales: ["path", "gemspec"] },
    readGemfileLock: ["Gemfile.lock", "*.gemfile.lock", "Gemfile*.lock", "gems.locked"],
  }),
  ...formatsOf(() => import("../ecosystems/helm.js"), {
    readChart: ["Chart.yaml"],
    readChartLock: { names: ["Chart.lock"], telltales: ["digest"] },
  }),
  ...formatsOf(() => import("../ecosystems/docker.js"), {
    readDockerfile: ["Dockerfile", "Dockerfile.*", "*.Dockerfile", "Containerfile"],
  }),
  ...formatsOf(() => import("../ecosystems/plain.js"), {
    readVersionFile: ["VERSION", "VERSION.txt"],
    readCitation: ["CITATION.cff"],
  }),
  ...formatsOf(() => import("../ecosystems/bumpers.js"), {
    readBumperJson: ["vbt.config.json"],
    readBumperIni: [".bumpversion.cfg"],
    readBumperToml: [".bumpversion.toml", "tbump.toml", ".tag.toml"],
  }),
];

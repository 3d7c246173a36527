// Loads the set_partitions extension, which `npm install` builds with make.
"use strict";

const fs = require("node:fs");
const path = require("node:path");

function getLoadablePath() {
  const root = path.resolve(__dirname, "../../..");
  const suffix = { darwin: "dylib", win32: "dll" }[process.platform] ?? "so";
  const file = path.join(root, "build", `set_partitions.${suffix}`);
  if (!fs.existsSync(file)) {
    throw new Error(
      `${file} has not been built; perhaps install scripts are turned off. ` +
        `Run "make" in ${root}.`,
    );
  }
  return file;
}

function load(db) {
  db.loadExtension(getLoadablePath());
}

module.exports = { getLoadablePath, load };

import { createVSIX } from "@vscode/vsce";
import "./build.mjs";

// The project has no public address yet, so the README's links stay relative.
await createVSIX({
  packagePath: "recensio.vsix",
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});

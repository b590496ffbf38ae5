// The part of the zip library that is used, as a module that is loaded only when it is needed.

export { unzipSync, zipSync } from "fflate";

// Prints the vectors of the npm package cctv-age, one a line: the name, a space, the content in base64.
import * as vectors from "cctv-age";

for (const [name, content] of Object.entries(vectors)) {
  console.log(name, Buffer.from(content).toString("base64"));
}

// The npm package age-encryption as a command: keygen | encrypt RECIPIENT | decrypt IDENTITY_FILE
import { readFileSync } from "node:fs";
import { Decrypter, Encrypter, generateHybridIdentity, identityToRecipient } from "age-encryption";

const [command, argument] = process.argv.slice(2);
if (command === "keygen") {
  const identity = await generateHybridIdentity();
  console.log(`${identity}\n${await identityToRecipient(identity)}`);
} else if (command === "encrypt") {
  const encrypter = new Encrypter();
  encrypter.addRecipient(argument);
  process.stdout.write(await encrypter.encrypt(new Uint8Array(readFileSync(0))));
} else {
  const decrypter = new Decrypter();
  decrypter.addIdentity(readFileSync(argument, "ascii").trim());
  process.stdout.write(await decrypter.decrypt(new Uint8Array(readFileSync(0))));
}

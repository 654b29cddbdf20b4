// The npm package @simplewebauthn/server as a site. It reads a list of {origin, rpId, challenge, made, used}, checks
// the registration and the sign-in of each, and prints the algorithm of each key.
import { readFileSync } from "node:fs";
import { verifyAuthenticationResponse, verifyRegistrationResponse } from "@simplewebauthn/server";
import { decodeCredentialPublicKey } from "@simplewebauthn/server/helpers";

const asBrowserGives = (credential) => ({ ...credential, rawId: credential.id, clientExtensionResults: {} });

for (const { origin, rpId, challenge, made, used } of JSON.parse(readFileSync(0, "utf8"))) {
  const expected = { expectedOrigin: origin, expectedRPID: rpId, expectedChallenge: challenge, requireUserVerification: true };
  const registration = await verifyRegistrationResponse({ ...expected, response: asBrowserGives(made) });
  const { credential } = registration.registrationInfo;
  const signIn = await verifyAuthenticationResponse({ ...expected, response: asBrowserGives(used), credential });
  if (!registration.verified || !signIn.verified || credential.id !== used.id) {
    throw new Error(`The passkey ${credential.id} was not verified.`);
  }
  console.log(decodeCredentialPublicKey(credential.publicKey).get(3));
}

#!/usr/bin/env node
// An age plugin for a make-believe P-256 token, which is the folder ~/token. It writes and opens p256tag stanzas.
//   SLOT.key   a private key. Without it, that token is not connected
//   pin        asked for before each unwrap, if it exists
//   mode       one way to behave or misbehave; see below
//   starts     gets a line for each conversation
// "age-plugin-toy SLOT" makes a key, and prints its identity file.
const crypto = require('node:crypto');
const fs = require('node:fs');

const folder = `${process.env.HOME}/token`;
const setting = name => (fs.existsSync(`${folder}/${name}`) ? fs.readFileSync(`${folder}/${name}`, 'utf8') : null);
const mode = setting('mode');
const join = (...parts) => Buffer.concat(parts.map(part => Buffer.from(part)));
const base64 = bytes => Buffer.from(bytes).toString('base64').replaceAll('=', '');
const hmac = (key, ...parts) => crypto.createHmac('sha256', key).update(join(...parts)).digest();

const alphabet = 'qpzry9x8gf2tvdw0s3jn54khce6mua7l';
const bitsOf = (values, width) => [...values].map(value => value.toString(2).padStart(width, '0')).join('');

function bech32(prefix, data) {
  const words = bitsOf(data, 8).match(/.{1,5}/g).map(bits => parseInt(bits.padEnd(5, '0'), 2));
  const letters = [...Buffer.from(prefix)];
  let sum = 1;
  for (const word of [...letters.map(c => c >> 5), 0, ...letters.map(c => c & 31), ...words, 0, 0, 0, 0, 0, 0]) {
    const top = sum >> 25;
    sum = ((sum & 0x1ffffff) << 5) ^ word;
    [0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3].forEach((g, i) => (sum ^= (top >> i) & 1 ? g : 0));
  }
  const check = [25, 20, 15, 10, 5, 0].map(shift => ((sum ^ 1) >> shift) & 31);
  return `${prefix}1${[...words, ...check].map(word => alphabet[word]).join('')}`;
}

function dataOf(text) {
  const words = [...text.toLowerCase().slice(text.lastIndexOf('1') + 1, -6)].map(c => alphabet.indexOf(c));
  return Buffer.from(bitsOf(words, 5).match(/.{8}/g).map(bits => parseInt(bits, 2)));
}

const info = 'age-encryption.org/p256tag';
const tagOf = (share, point) =>
  base64(hmac(info, share, crypto.createHash('sha256').update(point).digest().subarray(0, 4)).subarray(0, 4));

function cipherArguments(agreed, share, point) {
  const kem = join('HPKE-v1KEM', [0, 16]);
  const suite = join('HPKE-v1HPKE', [0, 16, 0, 1, 0, 3]);
  const whole = crypto.ECDH.convertKey(point, 'prime256v1');
  const shared = hmac(hmac('', kem, 'eae_prk', agreed), [0, 32], kem, 'shared_secret', share, whole, [1]);
  const context = join([0], hmac('', suite, 'psk_id_hash'), hmac('', suite, 'info_hash', info));
  const expand = (label, size) =>
    hmac(hmac(shared, suite, 'secret'), [0, size], suite, label, context, [1]).subarray(0, size);
  return ['chacha20-poly1305', expand('key', 32), expand('base_nonce', 12), { authTagLength: 16 }];
}

function readLine() {
  const byte = Buffer.alloc(1);
  let line = '';
  while (fs.readSync(0, byte) === 1 || process.exit(1)) {
    if (byte[0] === 10) return line;
    line += byte;
  }
}

function receive() {
  const [type, ...args] = readLine().slice(3).split(' ');
  let text = '';
  for (let line = null; line === null || line.length === 64; text += line) line = readLine();
  return { type, args, body: Buffer.from(text, 'base64') };
}

function send(words, body = '') {
  fs.writeSync(1, `-> ${words}\n${base64(body).replace(/.{64}/g, '$&\n')}\n`);
  return words === 'done' ? process.exit(0) : receive();
}

function fail(why) {
  send('error internal', why);
  send('done');
}

function wrap(request) {
  const named = request.find(({ type }) => type === 'add-recipient' || type === 'add-identity');
  if (mode === 'recipients-only' && named.type === 'add-identity') fail('identities are not supported');
  const point = dataOf(named.args[0]);
  const ephemeral = crypto.createECDH('prime256v1');
  const share = ephemeral.generateKeys();
  const cipher = crypto.createCipheriv(...cipherArguments(ephemeral.computeSecret(point), share, point));
  const fileKey = request.find(({ type }) => type === 'wrap-file-key').body;
  const body = join(cipher.update(fileKey), cipher.final(), cipher.getAuthTag());
  send(`recipient-stanza 0 p256tag ${tagOf(share, point)} ${base64(share)}`, body);
}

function unwrap(request) {
  const point = dataOf(request.find(({ type }) => type === 'add-identity').args[0]);
  const stanza = request.find(
    ({ args }) => args[1] === 'p256tag' && args[2] === tagOf(Buffer.from(args[3], 'base64'), point)
  );
  if (!stanza) return;
  const token = crypto.createECDH('prime256v1');
  const fits = name => {
    token.setPrivateKey(setting(name), 'hex');
    return token.getPublicKey(null, 'compressed').equals(point);
  };
  if (!fs.readdirSync(folder).filter(name => name.endsWith('.key')).some(fits)) fail('the token is not connected');
  if (mode === 'confirm' && send(`confirm ${base64('Use it')} ${base64('Skip')}`, 'Go on?').args[0] !== 'yes') return;
  if (setting('pin') && `${send('request-secret', 'PIN of the toy:').body}` !== setting('pin')) fail('wrong toy PIN');
  send('msg', 'Touch the toy.');
  const share = Buffer.from(stanza.args[3], 'base64');
  const cipher = crypto.createDecipheriv(...cipherArguments(token.computeSecret(share), share, point));
  cipher.setAuthTag(stanza.body.subarray(16));
  const fileKey = join(cipher.update(stanza.body.subarray(0, 16)), cipher.final());
  send('file-key 0', mode === 'wrong-key' ? Buffer.alloc(16) : fileKey);
}

function generate(slot) {
  const token = crypto.createECDH('prime256v1');
  const point = token.generateKeys(null, 'compressed');
  fs.writeFileSync(`${folder}/${slot}.key`, token.getPrivateKey('hex'));
  console.log(`# Plugin recipient: ${bech32('age1toy', point)}\n# Recipient: ${bech32('age1tag', point)}\n`);
  console.log(bech32('age-plugin-toy-', point).toUpperCase());
}

function converse(direction) {
  fs.appendFileSync(`${folder}/starts`, `${direction} ${process.pid}\n`);
  if (mode === 'crash') return console.error('no reader found\nUsage: ...');
  if (mode === 'nonsense') return console.log('Hello!');
  if (mode === 'hang') return setInterval(() => {}, 1000);
  const request = [];
  while (request.at(-1)?.type !== 'done') request.push(receive());
  if (send('toy-grease a b', 'x'.repeat(48)).type !== 'unsupported') fail('an unknown command was accepted');
  (direction === 'recipient-v1' ? wrap : unwrap)(request);
  send('done');
}

const [word, direction] = process.argv[2].split('=');
word === '--age-plugin' ? converse(direction) : generate(word);

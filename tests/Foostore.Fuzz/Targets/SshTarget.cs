using System.Security.Cryptography;
using System.Text;
using Foostore.Keys.Ssh;
using Foostore.Services.Ssh;
using static Foostore.Fuzz.Checks;

namespace Foostore.Fuzz.Targets;

/// <summary>Each input is tried as a client's message, a key file, such a file's body, and a public key.</summary>
internal sealed class SshTarget : ITarget
{
    private const byte SigningRequest = 13;

    private static readonly string[] Labels = [OpenSshKeyFile.Label, "PRIVATE KEY"];

    public string Name => "ssh";

    public IEnumerable<byte[]> Seeds()
    {
        var ed25519 = new SshEd25519Key(new byte[32]);
        using var ecdsa = ECDsa.Create(
            new ECParameters { Curve = ECCurve.NamedCurves.nistP256, D = [.. new byte[31], 7] }
        );
        using var rsa = RSA.Create(1024);
        SshPrivateKey[] keys =
        [
            ed25519,
            SshEcdsaKey.Of(ecdsa.ExportParameters(includePrivateParameters: true)),
            new SshRsaKey(rsa.ExportParameters(includePrivateParameters: true)),
        ];
        var login = new SshWriter().Bytes(new byte[32]).Raw(50).Text("kim").Text("ssh-connection").Text("publickey");
        return
        [
            .. keys.Select(key => PemBlock.AllIn(OpenSshKeyFile.Write(key)).Single().Body),
            .. keys.Select(key => Encoding.ASCII.GetBytes(key.Public.Line)),
            Encoding.ASCII.GetBytes(OpenSshKeyFile.Write(ed25519)),
            Encoding.ASCII.GetBytes(ecdsa.ExportECPrivateKeyPem()),
            ecdsa.ExportPkcs8PrivateKey(),
            Request(ed25519, login),
            Request(ed25519, new SshWriter().Raw("SSHSIG"u8).Text("mail")),
        ];
    }

    public bool Run(byte[] input)
    {
        var armored = Labels.Select(label => Encoding.ASCII.GetBytes(new PemBlock(label, input).ToString()));
        bool[] accepted = [ReadRequest(input), ReadPublicKey(input), .. armored.Append(input).Select(ReadKeyFile)];
        return accepted.Contains(true);
    }

    private static byte[] Request(SshPrivateKey key, SshWriter data)
    {
        var message = new SshWriter().Raw(SigningRequest).Bytes(key.Public.Blob).Bytes(data.ToArray()).Number(4);
        return new SshWriter().Bytes(message.ToArray()).ToArray();
    }

    private static bool ReadRequest(byte[] input)
    {
        // A body whose length changed seldom fits its frame, so it is also tried as it stands.
        var framed = SshConnection.ReceiveAsync(new MemoryStream(input), CancellationToken.None).Result;
        var message = framed ?? [.. input.Skip(sizeof(uint))];
        if (message is not [SigningRequest, .. var body] || SignRequest.TryParse(body) is not { } request)
        {
            return false;
        }

        Require(request.Purpose.Length < 120 && !request.Purpose.Any(char.IsControl));
        return true;
    }

    private static bool ReadPublicKey(byte[] input)
    {
        var key = SshPublicKey.TryParseLine(Inputs.TextOf(input));
        Require(key is null || SshPublicKey.TryParseLine(key.Line)?.Line == key.Line);
        return key is not null;
    }

    private static bool ReadKeyFile(byte[] content)
    {
        // A passphrase's derivation is too costly.
        var file = UnlessRefused(() => SshKeyFile.TryParse(content));
        if (file is not { NeedsPassphrase: false } || UnlessRefused(() => file.Open(null)) is not { } key)
        {
            return false;
        }

        var written = Encoding.ASCII.GetBytes(OpenSshKeyFile.Write(key));
        Require(SshKeyFile.TryParse(written)!.Open(null).Public.Line == key.Public.Line);
        return true;
    }
}

using System.Text;
using Foostore.Keys.Ssh;

namespace Foostore.Services.Ssh;

/// <summary>What a client wants signed, and with which key.</summary>
internal sealed record SignRequest(byte[] KeyBlob, byte[] Data, RsaHash RsaHash)
{
    private const byte UserAuthRequest = 50;
    private const int LongestQuote = 40;

    /// <summary>What the signature would be good for, in words that follow "asks for".</summary>
    public string Purpose
    {
        get
        {
            try
            {
                return Data.AsSpan().StartsWith(FileSignature) ? DescribeSignature() : DescribeLogin();
            }
            catch (InvalidDataException)
            {
                return "a signature on data of an unknown kind";
            }
        }
    }

    private static ReadOnlySpan<byte> FileSignature => "SSHSIG"u8;

    /// <param name="body">The message after its type.</param>
    public static SignRequest? TryParse(ReadOnlySpan<byte> body)
    {
        try
        {
            var reader = new SshReader(body);
            var (blob, data) = (reader.ReadBytes().ToArray(), reader.ReadBytes().ToArray());
            var flags = reader.ReadNumber();
            RsaHash[] preferred = [RsaHash.Sha256, RsaHash.Sha512];
            var hash = preferred.FirstOrDefault(hash => (flags & (uint)hash) != 0, RsaHash.Sha1);
            return reader.Rest.IsEmpty ? new SignRequest(blob, data, hash) : null;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    /// <summary>A client's word, so short and plain that it cannot pass for the rest of a question.</summary>
    public static string Quote(string word)
    {
        var runes = word.EnumerateRunes().ToList();
        var plain = runes
            .Take(LongestQuote)
            .Select(rune => Rune.IsLetterOrDigit(rune) || "@._-+".Contains(rune.ToString()) ? rune.ToString() : "?");
        return $"'{string.Concat(plain)}{(runes.Count > LongestQuote ? "..." : "")}'";
    }

    private string DescribeSignature() =>
        new SshReader(Data.AsSpan(FileSignature.Length)).ReadText() switch
        {
            "git" => "a signature on a git commit or tag",
            "file" => "a signature on a file",
            var space => $"a signature for {Quote(space)}",
        };

    /// <summary>The data that RFC 4252 has a user's key sign.</summary>
    private string DescribeLogin()
    {
        var reader = new SshReader(Data);
        _ = reader.ReadBytes();
        var type = reader.ReadByte();
        var user = reader.ReadText();
        _ = reader.ReadText();
        var isLogin = type == UserAuthRequest && reader.ReadText().StartsWith("publickey", StringComparison.Ordinal);
        return isLogin ? $"a login as {Quote(user)}" : throw new InvalidDataException();
    }
}

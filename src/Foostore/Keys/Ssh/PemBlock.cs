namespace Foostore.Keys.Ssh;

/// <summary>A private key in PEM's armor. .NET's own reader takes no header lines, which old keys have.</summary>
/// <param name="Cipher">The <c>DEK-Info</c> header of a key that OpenSSL encrypted the old way.</param>
internal sealed record PemBlock(string Label, byte[] Body, string? Cipher = null)
{
    private const string Dashes = "-----";
    private const string Begin = Dashes + "BEGIN ";
    private const string LabelEnd = "PRIVATE KEY";
    private const string CipherHeader = "DEK-Info:";
    private const int LineLength = 70;

    /// <summary>Each private key in the text. Indents, and whatever stands around a key, are ignored.</summary>
    public static IEnumerable<PemBlock> AllIn(string text)
    {
        var lines = text.Split(['\r', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        for (var at = 0; at < lines.Length; at++)
        {
            var start = lines[at].IndexOf(Begin, StringComparison.Ordinal);
            if (start >= 0 && lines[at].EndsWith(LabelEnd + Dashes, StringComparison.Ordinal))
            {
                yield return Read(lines[at][(start + Begin.Length)..^Dashes.Length], lines[(at + 1)..]);
            }
        }
    }

    public override string ToString()
    {
        var lines = Convert.ToBase64String(Body).Chunk(LineLength).Select(line => new string(line));
        return $"{Begin}{Label}{Dashes}\n{string.Join('\n', lines)}\n{EndOf(Label)}\n";
    }

    private static string EndOf(string label) => $"{Dashes}END {label}{Dashes}";

    private static PemBlock Read(string label, string[] following)
    {
        var end = Array.IndexOf(following, EndOf(label));
        var lines = end >= 0 ? following[..end] : throw new InvalidDataException();
        var cipher = Array.Find(lines, line => line.StartsWith(CipherHeader, StringComparison.Ordinal));
        var body = Convert.FromBase64String(string.Concat(lines.Where(line => !line.Contains(':'))));
        return new PemBlock(label, body, cipher?[CipherHeader.Length..].Trim());
    }
}

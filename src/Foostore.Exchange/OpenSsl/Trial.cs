namespace Foostore.Exchange.OpenSsl;

/// <summary>What one key made of a file.</summary>
/// <param name="Padding">The length of the padding, or 0 if it is not valid.</param>
/// <param name="ContentBits">See <see cref="Evidence"/>.</param>
/// <param name="StartsWrong">Text that begins with one block of noise, as a right key with a wrong IV gives.</param>
internal sealed record Trial(OpenSslCipher Cipher, byte[] Material, int Padding, double ContentBits, bool StartsWrong)
{
    /// <summary>The flags that name this way exactly.</summary>
    public string Flags { get; init; } = "";

    /// <summary>One byte of valid padding comes by chance once in 256 tries; four or more equal bytes do not.</summary>
    public bool IsConvincing => Padding > 0 && (Padding * 8) + ContentBits >= Evidence.Enough;
}

using System.Security.Cryptography;
using System.Text.Json;
using Foostore.Text;

namespace Foostore.Exchange.SafeDb;

/// <summary>A book's index or one of its chapters: JSON, encrypted, in base64 between two marker lines.</summary>
internal static class CryptFile
{
    private const string Opening = "0123456789abcdef0123456789abcdef0123456789abcdef0123456789ab";
    private const string Closing = "ba9876543210fedcba9876543210fedcba9876543210fedcba9876543210";

    /// <param name="id">The <c>content.id</c>. It becomes part of a file name, so only letters and digits pass.</param>
    public static JsonElement Read(string folder, string? id, string? iv, byte[] key)
    {
        if (
            id is not { Length: > 0 and < 100 }
            || !id.All(char.IsAsciiLetterOrDigit)
            || Y64.Decode(iv, 24) is not { } ivBytes
        )
        {
            throw Damaged($"The index of the book in '{folder}' has a malformed content.id or content.iv");
        }

        var path = new[] { $"safe.chapter.{id}.txt", $"safedb.chapter.{id}.txt" }
            .Select(name => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists)
            ?? throw Damaged($"The chapter file for '{id}' is missing from '{folder}'");
        return Decrypt(SavedText.ReadFile(path, ExchangeLimits.DocumentBytes), key, ivBytes[..16])
            ?? throw Damaged($"'{path}' is damaged");
    }

    /// <summary>The JSON object within, or null.</summary>
    public static JsonElement? Decrypt(string text, byte[] key, byte[] iv)
    {
        try
        {
            return
                text.Split([Opening, Closing], 3, StringSplitOptions.None) is [_, var body, _]
                && TryDecrypt(key, iv, Convert.FromBase64String(body)) is { } plaintext
                && System.Text.Unicode.Utf8.IsValid(plaintext)
                && JsonElement.Parse(plaintext, new JsonDocumentOptions { MaxDepth = ExchangeLimits.Depth })
                    is { ValueKind: JsonValueKind.Object } json
                ? json
                : null;
        }
        catch (Exception error) when (error is FormatException or JsonException)
        {
            return null;
        }
    }

    public static byte[]? TryDecrypt(byte[] key, byte[] iv, byte[] ciphertext)
    {
        using var aes = Aes.Create();
        aes.SetKey(key);
        try
        {
            return aes.DecryptCbc(ciphertext, iv);
        }
        catch (CryptographicException)
        {
            return null;
        }
    }

    public static FoostoreException Damaged(string cause) =>
        FoostoreException.Damaged(
            $"{cause}, so nothing was imported. Restore it from a backup, or from the book's git history."
        );
}

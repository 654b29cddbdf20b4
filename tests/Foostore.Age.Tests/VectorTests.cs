using System.Security.Cryptography;
using Foostore.Age.Files;
using Foostore.Age.Format;

namespace Foostore.Age.Tests;

public sealed class VectorTests
{
    [FactNeeding("node", "npm:cctv-age")]
    public void Every_vector_gives_its_expected_outcome()
    {
        var vectors = Vector.All();
        Assert.Equal(143, vectors.Count);
        Assert.All(vectors, vector =>
        {
            using var released = new MemoryStream();
            Assert.Equal(vector.Values["expect"].Single(), Decrypt(vector, released));
            if (vector.Values["expect"].Single() is "success" or "payload failure")
            {
                Assert.Equal(
                    vector.Values["payload"].Single(),
                    Convert.ToHexStringLower(SHA256.HashData(released.ToArray()))
                );
            }
        });
    }

    private static string Decrypt(Vector vector, Stream released)
    {
        var identities = vector.Identities();
        try
        {
            Stream file = new MemoryStream(vector.File);
            using var plaintext = AgeFile.Decrypt(
                vector.Values["armored"].Contains("yes") ? Armor.Decode(file) : file,
                identities
            );
            plaintext.CopyTo(released);
            return "success";
        }
        catch (AgeException error)
        {
            return error.Failure switch
            {
                AgeFailure.NoMatch => "no match",
                AgeFailure.HeaderMac => "HMAC failure",
                var other => $"{other.ToString().ToLowerInvariant()} failure",
            };
        }
        finally
        {
            identities.ForEach(identity => ((IDisposable)identity).Dispose());
        }
    }
}

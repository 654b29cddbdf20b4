using CsCheck;

namespace Foostore.Testing;

internal static class Seeded
{
    /// <summary>The same samples on every run. CsCheck's own seed fixes only the first.</summary>
    public static IEnumerable<T> Samples<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(1, 20_160_718);
        return Enumerable.Range(0, count).Select(_ => generator.Generate(random, null, out var _));
    }

    /// <summary>Text put together from the given bits.</summary>
    public static Gen<string> TextOf(int mostBits, params string[] bits) =>
        Gen.OneOf(bits).Array[0, mostBits].Select(chosen => string.Concat(chosen));
}

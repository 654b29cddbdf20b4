using System.Globalization;

namespace Foostore.Tests.Sync;

/// <summary>The histories that a model plays: a quick slice, unless the environment asks for more.</summary>
internal static class ModelSeeds
{
    public static int[] Chosen() =>
        [.. Enumerable.Range(Setting("FOOSTORE_MODEL_FIRST_SEED", 0), Setting("FOOSTORE_MODEL_HISTORIES", 20))];

    private static int Setting(string name, int usual) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;
}

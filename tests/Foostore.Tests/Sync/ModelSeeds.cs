using System.Globalization;

namespace Foostore.Tests.Sync;

/// <summary>The histories that a model plays: a quick slice, unless the environment asks for more.</summary>
internal static class ModelSeeds
{
    public static int[] Chosen(int usual) =>
        [.. Enumerable.Range(Setting("FOOSTORE_MODEL_FIRST_SEED", 0), Setting("FOOSTORE_MODEL_HISTORIES", usual))];

    private static int Setting(string name, int usual) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;
}

using System.Runtime.CompilerServices;
using Foostore.Age;

namespace Foostore.Fuzz;

internal static class Checks
{
    /// <summary>The result, or null if the parser refuses in its own way.</summary>
    public static T? UnlessRefused<T>(Func<T?> parse)
        where T : class
    {
        try
        {
            return parse();
        }
        catch (Exception error) when (error is FoostoreException or AgeException)
        {
            return null;
        }
    }

    public static bool Accepts(Func<object?> parse) => UnlessRefused(parse) is not null;

    public static void Require(bool property, [CallerArgumentExpression(nameof(property))] string spelled = "")
    {
        if (!property)
        {
            throw new InvalidOperationException($"This does not hold: {spelled}");
        }
    }
}

using System.CommandLine;
using System.Globalization;
using System.Numerics;

namespace Foostore.Cli.Commands;

internal static class NumberOption
{
    /// <summary>The option's value as a whole number, or null if it was not given.</summary>
    public static T? GetNumber<T>(this ParseResult parsed, Option<string?> option)
        where T : struct, IBinaryInteger<T> => parsed.GetValue(option) is { } text ? Read<T>(text, option.Name) : null;

    /// <summary>A number beyond the type's range becomes its largest.</summary>
    public static T Read<T>(string text, string what)
        where T : struct, IBinaryInteger<T> =>
        UInt128.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? T.CreateSaturating(number)
            : throw FoostoreException.Refused($"{what} takes a whole number, written in digits only.");
}

using System.CommandLine;
using System.Globalization;

namespace Foostore.Cli.Commands.Fields;

internal static class NumberOption
{
    /// <summary>
    /// The option's value as a whole number, or null if it was not given.
    /// One beyond the type's range becomes its largest.
    /// </summary>
    public static T? GetNumber<T>(this ParseResult parsed, Option<string?> option)
        where T : struct, System.Numerics.IBinaryInteger<T> =>
        parsed.GetValue(option) switch
        {
            null => null,
            var text when UInt128.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) =>
                T.CreateSaturating(number),
            _ => throw FoostoreException.Refused($"{option.Name} takes a whole number, written in digits only."),
        };
}

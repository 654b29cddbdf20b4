using System.CommandLine;

namespace Foostore.Cli.Commands;

/// <summary>An option's letter. It counts only where <see cref="ShortFlags"/> finds it to be no argument.</summary>
/// <param name="Number">The option that takes the digits after the letter, as in <c>-c2</c>.</param>
internal sealed record ShortFlag(char Letter, Option Option, Option? Number = null);

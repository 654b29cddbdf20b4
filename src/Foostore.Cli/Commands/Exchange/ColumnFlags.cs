using System.CommandLine;

namespace Foostore.Cli.Commands.Exchange;

/// <summary>How the user describes a table that foostore does not recognise.</summary>
internal sealed class ColumnFlags
{
    public Option<string?> Names { get; } =
        Parameters.Value("--columns", "LIST", "A table's columns in order, such as title,username,password,-,url");

    public Option<bool> Header { get; } = Parameters.Flag("--header", "With --columns: the first row holds names");

    public Option<bool> NoHeader { get; } = Parameters.Flag("--no-header", "With --columns: the first row is an entry");

    public (string? Columns, bool? HasHeader) Read(ParseResult parsed)
    {
        var (columns, header, noHeader) = (parsed.GetValue(Names), parsed.GetValue(Header), parsed.GetValue(NoHeader));
        if (header && noHeader)
        {
            throw FoostoreException.Refused("Give --header or --no-header, not both.");
        }

        if (columns is null && (header || noHeader))
        {
            throw FoostoreException.Refused("--header and --no-header go with --columns. Name the columns too.");
        }

        return (columns, header || noHeader ? header : null);
    }
}

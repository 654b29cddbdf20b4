using System.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Foostore.Exchange.Sia;

/// <summary>
/// A scalar or a map, which is all that Sia writes. It is built from the parser's events, so that depth is limited and
/// an alias costs one reference: the library's own model would hash every key, through any number of aliases.
/// </summary>
internal sealed class RubyYaml(string? text, List<(RubyYaml Key, RubyYaml Value)> pairs)
{
    public string? Text => text;

    public IReadOnlyList<(RubyYaml Key, RubyYaml Value)> Pairs => pairs;

    /// <summary>A string, or a Ruby Pathname.</summary>
    public string? Path => text ?? this["path"]?.Text;

    public RubyYaml? this[string key] => pairs.Find(pair => pair.Key.Text == key).Value;

    /// <param name="what">Names the document in an error, which never quotes it.</param>
    public static RubyYaml Parse(string yaml, string what)
    {
        try
        {
            var parser = new Parser(new StringReader(yaml));
            parser.Consume<StreamStart>();
            return parser.TryConsume<DocumentStart>(out _) ? Read(parser, [], 0) : new RubyYaml(null, []);
        }
        catch (Exception error)
            when (error is YamlException or FormatException or InvalidOperationException or ArgumentException)
        {
            var line = error is YamlException located ? $", at line {located.Start.Line}" : "";
            throw FoostoreException.Damaged($"{what} is not as Sia writes it{line}. Restore it from a backup.", error);
        }
    }

    private static RubyYaml Read(Parser parser, Dictionary<AnchorName, RubyYaml> anchors, int depth)
    {
        if (depth > ExchangeLimits.Depth)
        {
            throw ExchangeLimits.Exceeded("The nesting of the YAML", $"{ExchangeLimits.Depth} levels");
        }

        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            return anchors.GetValueOrDefault(alias.Value)
                ?? throw new YamlException(alias.Start, alias.End, "An alias has no anchor.");
        }

        NodeEvent start;
        RubyYaml node;
        if (parser.TryConsume<Scalar>(out var scalar))
        {
            var isBinary = !scalar.Tag.IsEmpty && scalar.Tag.Value is "!binary" or "tag:yaml.org,2002:binary";
            (start, node) = (
                scalar,
                new RubyYaml(
                    isBinary ? Encoding.UTF8.GetString(Convert.FromBase64String(scalar.Value)) : scalar.Value,
                    []
                )
            );
        }
        else
        {
            start = parser.Consume<MappingStart>();
            List<(RubyYaml, RubyYaml)> pairs = [];
            while (!parser.TryConsume<MappingEnd>(out _))
            {
                pairs.Add((Read(parser, anchors, depth + 1), Read(parser, anchors, depth + 1)));
            }

            node = new RubyYaml(null, pairs);
        }

        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor] = node;
        }

        return node;
    }
}

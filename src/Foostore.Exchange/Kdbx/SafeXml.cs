using System.Xml;
using System.Xml.Linq;

namespace Foostore.Exchange.Kdbx;

/// <summary>
/// Loads XML with no DTD and so no entities, and only after its shape has proved to be within the limits.
/// </summary>
internal static class SafeXml
{
    private const int MostNodes = 5_000_000;

    private static XmlReaderSettings Settings =>
        new()
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            CheckCharacters = false,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
        };

    public static XElement Parse(string text) =>
        Load(() => XmlReader.Create(new StringReader(text.TrimStart()), Settings));

    public static XElement Parse(byte[] bytes, int start) =>
        Load(() => XmlReader.Create(new MemoryStream(bytes, start, bytes.Length - start), Settings));

    private static XElement Load(Func<XmlReader> open)
    {
        using (var survey = open())
        {
            for (var nodes = 0; survey.Read(); )
            {
                if (survey.Depth > ExchangeLimits.Depth)
                {
                    throw ExchangeLimits.Exceeded("The nesting of the XML", $"{ExchangeLimits.Depth} levels");
                }

                nodes += survey.NodeType is XmlNodeType.Element or XmlNodeType.CDATA ? 1 + survey.AttributeCount : 0;
                if (nodes > MostNodes)
                {
                    throw ExchangeLimits.Exceeded("The size of the XML", $"{MostNodes:N0} elements");
                }
            }
        }

        using var reader = open();
        return XElement.Load(reader, LoadOptions.PreserveWhitespace);
    }
}

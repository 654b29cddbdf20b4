using System.Text;
using Foostore.Services.Bus;

namespace Foostore.Services.SecretService;

/// <summary>The description from which tools such as gdbus, and some bindings, learn the types of arguments.</summary>
internal static class Introspection
{
    public const string Interface = "org.freedesktop.DBus.Introspectable";

    /// <summary>A method's results follow its <c>&gt;</c>.</summary>
    private static string[] MembersOf(string face) =>
        face switch
        {
            Protocol.Service =>
            [
                "method OpenSession s v > v o",
                "method CreateCollection a{sv} s > o o",
                "method SearchItems a{ss} > ao ao",
                "method Unlock ao > ao o",
                "method Lock ao > ao o",
                "method GetSecrets ao o > a{o(oayays)}",
                "method ReadAlias s > o",
                "method SetAlias s o",
                "signal CollectionCreated o",
                "signal CollectionDeleted o",
                "signal CollectionChanged o",
                "read Collections ao",
            ],
            Protocol.Collection =>
            [
                "method Delete > o",
                "method SearchItems a{ss} > ao",
                "method CreateItem a{sv} (oayays) b > o o",
                "signal ItemCreated o",
                "signal ItemDeleted o",
                "signal ItemChanged o",
                "read Items ao",
                "readwrite Label s",
                "read Locked b",
                "read Created t",
                "read Modified t",
            ],
            Protocol.Item =>
            [
                "method Delete > o",
                "method GetSecret o > (oayays)",
                "method SetSecret (oayays)",
                "read Locked b",
                "readwrite Attributes a{ss}",
                "readwrite Label s",
                "read Created t",
                "read Modified t",
            ],
            Protocol.Session => ["method Close"],
            Protocol.Prompt => ["method Prompt s", "method Dismiss", "signal Completed b v"],
            SessionBus.Properties =>
            [
                "method Get s s > v",
                "method GetAll s > a{sv}",
                "method Set s s v",
                "signal PropertiesChanged s a{sv} as",
            ],
            _ => ["method Introspect > s"],
        };

    public static string OfObject(string face) =>
        $"<node>{Describe(face)}{Describe(SessionBus.Properties)}{Describe(Interface)}</node>";

    public static string OfAncestor(string path)
    {
        var child = Target.Root[path.Length..].Split('/', StringSplitOptions.RemoveEmptyEntries)[0];
        return $"<node><node name=\"{child}\"/></node>";
    }

    private static string Describe(string face) =>
        $"<interface name=\"{face}\">{string.Concat(MembersOf(face).Select(DescribeMember))}</interface>";

    private static string DescribeMember(string member)
    {
        var words = member.Split(' ');
        var (kind, name) = (words[0], words[1]);
        if (kind is not ("method" or "signal"))
        {
            return $"<property name=\"{name}\" type=\"{words[2]}\" access=\"{kind}\"/>";
        }

        var arguments = new StringBuilder();
        var direction = kind == "method" ? "in" : "out";
        foreach (var word in words[2..])
        {
            direction = word == ">" ? "out" : direction;
            arguments.Append(word == ">" ? "" : $"<arg type=\"{word}\" direction=\"{direction}\"/>");
        }

        return $"<{kind} name=\"{name}\">{arguments}</{kind}>";
    }
}

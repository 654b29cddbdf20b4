namespace Foostore.Cli.Terminals;

internal static class YesOrNo
{
    /// <summary>Null for an answer that is neither.</summary>
    public static bool? Parse(string answer) =>
        answer.Trim().TrimStart('\uFEFF').ToLowerInvariant() switch
        {
            "y" or "yes" => true,
            "n" or "no" => false,
            _ => null,
        };
}

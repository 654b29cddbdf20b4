namespace Foostore.Injection;

/// <summary>One variable for a program. Not a record, whose text would print the value.</summary>
/// <param name="place">Where it was set, for an error.</param>
internal sealed class VariableSetting(string name, string value, string place)
{
    public string Name => name;

    public string Value => value;

    public string Place => place;

    /// <summary>True for a field's value, which is never looked up, whatever it starts with.</summary>
    public bool IsLiteral { get; init; }
}

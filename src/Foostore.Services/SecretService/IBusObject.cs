namespace Foostore.Services.SecretService;

/// <summary>
/// Answers for all objects of one interface. What needs the keys fails with <see cref="Failure.Locked"/>; the PIN is
/// then asked for, and the call is made once more.
/// </summary>
internal interface IBusObject
{
    string Interface { get; }

    /// <summary>The values of the reply.</summary>
    object[] Answer(Call call);

    /// <summary>What is known without asking for the PIN: clients read all properties of whatever they meet.</summary>
    Dictionary<string, object> Properties(Target target) => [];

    /// <summary>One property, asked for by name, is worth a question for the PIN.</summary>
    object? Property(Call call, string name) => Properties(call.Target).GetValueOrDefault(name);

    /// <summary>False if no such property takes this value.</summary>
    bool TrySet(Target target, string name, object? value) => false;
}

using Foostore.Services.Bus;

namespace Foostore.Services.SecretService;

/// <summary>Hands a call to the object at its path, and answers the interfaces that every object has.</summary>
internal sealed class ObjectTree(Shelves shelves, PromptObject prompt)
{
    private readonly ServiceObject service = new(shelves);
    private readonly CollectionObject collection = new(shelves);
    private readonly ItemObject item = new(shelves);
    private readonly SessionObject session = new();

    public object[] Answer(Call call)
    {
        if (call is { Member: "Introspect", Values: [] } && call.IsFor(Introspection.Interface))
        {
            var isAncestor = call.Target.Kind == TargetKind.Ancestor;
            return
            [
                isAncestor ? Introspection.OfAncestor(call.Path) : Introspection.OfObject(At(call.Target).Interface),
            ];
        }

        var found = At(call.Target);
        if (call.IsFor(SessionBus.Properties) && call.Member is "Get" or "GetAll" or "Set")
        {
            return AnswerAboutProperties(found, call);
        }

        return call.IsFor(found.Interface) ? found.Answer(call) : throw BusError.UnknownMethod();
    }

    private static object[] AnswerAboutProperties(IBusObject found, Call call)
    {
        if (call.Values is not [string face, ..] || (face.Length > 0 && face != found.Interface))
        {
            throw BusError.InvalidArgs("The object has no such interface.");
        }

        return (call.Member, call.Values) switch
        {
            ("GetAll", [_]) =>
            [
                found.Properties(call.Target).ToDictionary(pair => pair.Key, pair => new Variant(pair.Value)),
            ],
            ("Get", [_, string name]) => [new Variant(found.Property(call, name) ?? throw BusError.UnknownProperty())],
            ("Set", [_, string name, Variant value]) => found.TrySet(call.Target, name, value.Value)
                ? []
                : throw BusError.PropertyReadOnly(),
            _ => throw BusError.UnknownMethod(),
        };
    }

    private IBusObject At(Target target) =>
        target.Kind switch
        {
            TargetKind.Service => service,
            TargetKind.Collection or TargetKind.Alias => collection,
            TargetKind.Item => item,
            TargetKind.Session => session,
            TargetKind.Prompt => prompt,
            _ => throw BusError.UnknownObject(),
        };
}

using System.CommandLine;
using Foostore.Entries;
using Foostore.Passwords.Audit;
using Foostore.Passwords.OneTime;
using Foostore.Stores;

namespace Foostore.Cli.Commands.Fields;

internal static class FieldCommand
{
    public static Verb Build(Session session) =>
        new(
            "field",
            "Read and change named values inside an entry",
            "foostore field set web/shop username alice\nfoostore field get book db.prod.port"
        )
        {
            Set(session),
            Get(session),
            Has(session),
            List(session),
            Remove(session),
            Append(session),
        };

    private static Verb Set(Session session)
    {
        var isJson = JsonValue();
        var verb = new Verb(
            "set",
            "Set a field, making the entry and parent keys as needed",
            "foostore field set web/shop otp\nfoostore field set book db.prod.port 5432 --json-value"
        )
        {
            isJson,
        };
        var arguments = new FieldArguments(
            session,
            verb,
            required: 2,
            "Leave it out for a secret: then a hidden prompt or standard input gives it"
        );
        return verb.Runs(parsed =>
        {
            var (name, key, given) = arguments.Read(parsed);
            FlagWords.RefuseAsName(session, parsed, name);
            var value = given ?? SecretInput.Read(session, $"Value of {key}");
            string? whyNoSection = null;
            var changed = Update(session, name, fields =>
            {
                whyNoSection = fields.WhyNoSectionTakes(key!);
                return fields.Set(key!, value, parsed.GetValue(isJson));
            });
            session.Messages.Status(
                changed ? $"Set '{key}' in '{name}'." : $"'{key}' in '{name}' already has that value."
            );
            if (whyNoSection is not null)
            {
                session.Messages.Warn(
                    $"'{key}' was added as a 'key: value' line and to no INI section, since {whyNoSection}. "
                        + "If that is not what you meant, remove it with 'field rm'."
                );
            }

            if (UsualKeys.Expires.Has(key) && Expiry.Read(value).State == ExpiryState.Unclear)
            {
                session.Messages.Warn($"'audit' will not check that date. {Expiry.Advice}");
            }

            if (UsualKeys.Otp.Has(key) && OtpUri.FaultOf(value) is { } fault)
            {
                session.Messages.Warn(
                    $"That looks like no key for one-time codes: {fault}. "
                        + $"Give the site's secret, or its {OtpUri.Scheme} URI."
                );
            }
        });
    }

    private static Verb Get(Session session)
    {
        var verb = new Verb("get", "Print a field's value", "foostore field get web/shop username");
        var arguments = new FieldArguments(session, verb, required: 2);
        return verb.Runs(parsed =>
        {
            var (name, key, _) = arguments.Read(parsed);
            Delivery.Print(session, Fields(session, name).Require(key!, session.Messages.Warn));
        });
    }

    private static Verb Has(Session session)
    {
        var verb = new Verb(
            "has",
            "Exit with 0 if the field exists, and with 1 if not",
            "foostore field has web/shop otp && foostore otp web/shop"
        );
        var arguments = new FieldArguments(session, verb, required: 2);
        return verb.Reports(parsed =>
        {
            var (name, key, _) = arguments.Read(parsed);
            return Fields(session, name).Has(key!) ? null : Failure.NotFound;
        });
    }

    private static Verb List(Session session)
    {
        var asJson = Parameters.Json();
        var verb = new Verb(
            "ls",
            "List an entry's keys, or the paths under KEY, without their values",
            "foostore field ls book db"
        )
        {
            asJson,
        };
        var arguments = new FieldArguments(session, verb, required: 1);
        return verb.Runs(parsed =>
        {
            var (name, parent, _) = arguments.Read(parsed);
            var fields = Fields(session, name);
            var section = arguments.Section(parsed);
            var keys = (section is null ? fields.Keys(parent) : fields.KeysWithin(section)).ToList();
            if (parsed.GetValue(asJson))
            {
                session.Output.JsonList(keys, (json, key) => json.WriteString("key", key));
            }
            else
            {
                keys.ForEach(session.Output.Line);
            }
        });
    }

    private static Verb Remove(Session session)
    {
        var verb = new Verb("rm", "Remove a field", "foostore field rm web/shop notes");
        var arguments = new FieldArguments(session, verb, required: 2);
        return verb.Runs(parsed =>
        {
            var (name, key, _) = arguments.Read(parsed);
            session.Store.UpdateFields(session.Store.Require(name).Name, fields => fields.Remove(key!));
            session.Messages.Status($"Removed '{key}' from '{name}'.");
        });
    }

    private static Verb Append(Session session)
    {
        var isJson = JsonValue();
        var verb = new Verb(
            "append",
            "Add an item to a list in a JSON entry",
            "foostore field append book hosts db1.example"
        )
        {
            isJson,
        };
        var arguments = new FieldArguments(session, verb, required: 3, "The new item");
        return verb.Runs(parsed =>
        {
            var (name, key, value) = arguments.Read(parsed);
            FlagWords.RefuseAsName(session, parsed, name);
            Update(session, name, fields => fields.Append(key!, value!, parsed.GetValue(isJson)));
            session.Messages.Status($"Added an item to '{key}' in '{name}'.");
        });
    }

    /// <summary>A mistyped name makes a new entry, which must not pass for a change to the old one.</summary>
    private static bool Update(Session session, string name, Func<EntryFields, byte[]> change)
    {
        var store = session.StoreForWriting;
        var isNew = store.Find(name) is null;
        var changed = store.UpdateFields(name, change);
        if (isNew)
        {
            session.Messages.Status($"Created the new entry '{name}'.");
        }

        return changed;
    }

    private static Option<bool> JsonValue() =>
        Parameters.Flag("--json-value", "The value is JSON, such as 5432, true or [1, 2], and not a string");

    private static EntryFields Fields(Session session, string name)
    {
        var entry = session.Store.Require(name);
        session.Store.WarnIfInConflict(entry, session.Messages.Warn);
        return session.Store.ReadFields(entry);
    }
}

using Foostore.Entries;
using Foostore.Entries.Json;
using Foostore.Entries.Merging;
using Foostore.Passwords.OneTime;
using Foostore.Text;
using static Foostore.Fuzz.Checks;
using static Foostore.Fuzz.Inputs;

namespace Foostore.Fuzz.Targets;

/// <summary>The parts are an entry, a key, a value, and two later versions of the entry.</summary>
internal sealed class FieldsTarget : ITarget
{
    public string Name => "fields";

    public IEnumerable<byte[]> Seeds() =>
        [
            Join(
                "hunter2\nuser: u\nnotes: a\n  b\n",
                "notes",
                " c\r\nd",
                "hunter3\nuser: u\nnotes: a\n  b\n",
                "hunter2\nuser: v\nnotes: a\n  b\nend"
            ),
            Join("\uFEFFPassword: s3cret\r\n\"a: b\": c\r\nurl: db://u:other@h/x", "a: b", "é", "pass: x\n", "line\n"),
            Join(
                "https://a.example alice:s3cret\n"
                    + "otpauth://hotp/A:b?secret=JBSWY3DP&counter=1&digits=8&algorithm=SHA256\n",
                "pin",
                "043"
            ),
            Join(
                "pw\notp: steam://JBSWY3DP\n",
                "otp",
                "otpauth://totp/x?secret=jbsw%20y3dp&amp;period=60&issuer=Steam&encoder=steam"
            ),
            Join(
                """{"password":"a\"bcd","db":{"a.b":[1,null]}}""",
                "db.\"a.b\"[2]",
                "[true]",
                """{"password":"a\"bcd","db":{"c":1}}""",
                """{"db":{"a.b":[1,null]},"e":{}}"""
            ),
            Join(
                "{\n  \"otp\": \"otpauth://hotp/x?secret=JBSWY3DP\",\n  \"l\": [\n  ]\n}\n",
                "[\"l\"]",
                "{\"k\":2}",
                "{}",
                "{\"l\":[],\"l\":1}"
            ),
            Join("", "a.b[0]", "v", "a: 1\n", "b: 2\n"),
        ];

    public bool Run(byte[] input)
    {
        var (content, key, value) = (Part(input, 0), TextOf(Part(input, 1)), TextOf(Part(input, 2)));
        CheckText(content, key, value);
        CheckPath(key);
        CheckPassword(content);
        CheckOneTimeCode(content);
        CheckMerge(content, Part(input, 3), Part(input, 4));
        return CheckEdits(new EntryFields("entry", content), key, value);
    }

    private static void CheckText(byte[] content, string key, string value)
    {
        Require(LosslessUtf8.Encode(LosslessUtf8.Decode(content)).SequenceEqual(content));
        if (UnlessRefused(() => TextFields.Set(content, key, value)) is { } changed)
        {
            bool IsOther((string Key, string Value) field) =>
                !field.Key.Equals(key, StringComparison.OrdinalIgnoreCase);
            Require(TextFields.Get(changed, key) == value);
            Require(TextFields.List(changed).Where(IsOther).SequenceEqual(TextFields.List(content).Where(IsOther)));
            Require(TextFields.OtherLines(changed).SequenceEqual(TextFields.OtherLines(content)));
            Require(
                TextFields
                    .List(TextFields.Build([(key, value), (value, value)]))
                    .SequenceEqual([(key, value), (value, value)])
            );
            Require(
                TextFields.List(TextFields.Remove(changed, key)).SequenceEqual(TextFields.List(content).Where(IsOther))
            );
        }
    }

    private static void CheckPath(string key)
    {
        Require(JsonPath.Parse(JsonPath.Spell([new JsonStep(key)])) is [{ Key: var read }] && read == key);
        Require(JsonPath.TryParse(key) is not { } path || JsonPath.Parse(JsonPath.Spell(path)).SequenceEqual(path));
    }

    private static void CheckPassword(byte[] content)
    {
        var shown = PasswordRule.Censor(content).Split("CENSORED");
        if (PasswordRule.Find(content) is { Length: >= 4 } password && JsonPart.TryParseMap(content) is null)
        {
            Require(!shown.Any(piece => piece.Contains(password, StringComparison.Ordinal)));
        }
    }

    private static void CheckOneTimeCode(byte[] content)
    {
        if (
            UnlessRefused(() => new OtpEntry("entry", new EntryFields("entry", content)))
            is not { Uri.Key: var key } entry
        )
        {
            return;
        }

        Require(new OtpUri("entry", entry.Uri.ForEnrolment).Key.Code(1) == key.Code(1));
        if (key.Counter is not null && UnlessRefused(() => entry.WithCounter(7)) is { } counted)
        {
            Require(
                new OtpEntry("entry", new EntryFields("entry", counted)).Uri.Key is { Counter: 7 } next
                    && next.Code(1) == key.Code(1)
            );
        }
    }

    private static void CheckMerge(byte[] original, byte[] ours, byte[] theirs)
    {
        var (merged, swapped) = (
            ContentMerge.TryMerge(original, ours, theirs),
            ContentMerge.TryMerge(original, theirs, ours)
        );
        Require(merged is null ? swapped is null : swapped is not null && merged.SequenceEqual(swapped));
        Require(
            merged is null
                || JsonPart.TryParseMap(ours) is null
                || JsonPart.TryParseMap(theirs) is null
                || JsonPart.TryParseMap(merged) is not null
        );
    }

    private static bool CheckEdits(EntryFields fields, string key, string value)
    {
        Func<byte[]>[] edits =
        [
            () => fields.Set(key, value, isJson: true),
            () => fields.Append(key, value, isJson: false),
            () => fields.Remove(key),
        ];
        foreach (var edited in edits.Select(UnlessRefused))
        {
            Require(
                edited is null
                    || JsonPart.TryParseMap(fields.Content) is null
                    || JsonPart.TryParseMap(edited) is not null
            );
        }

        UnlessRefused(() => fields.Keys().Take(20).Select(fields.Get).ToList());
        if (UnlessRefused(() => fields.Set(key, value)) is not { } changed)
        {
            return false;
        }

        Require(new EntryFields("entry", changed).Get(key) == value);
        CheckMerge(fields.Content, changed, UnlessRefused(() => fields.SetPassword(value)) ?? []);
        return true;
    }
}

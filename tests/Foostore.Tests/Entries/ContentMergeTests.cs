using CsCheck;
using Foostore.Entries;
using Foostore.Entries.Merging;

namespace Foostore.Tests.Entries;

public sealed class ContentMergeTests
{
    [Theory]
    [InlineData("password: a\nurl: a\n", "password: b\nurl: a\n", "password: a\nurl: b\n", "password: b\nurl: b\n")]
    [InlineData("pw\r\n2\r\n3", "new\r\n2\r\n3", "pw\r\ntwo\r\n3", "new\r\ntwo\r\n3")]
    [InlineData("pw", "pw\na: 1\n", "pw\nb: 2\n", "pw\na: 1\nb: 2\n")]
    [InlineData("", "a: 1\n", "b: 2\n", "a: 1\nb: 2\n")]
    [InlineData("pw", "new", "pw\nb: 2\n", "new\nb: 2\n")]
    [InlineData("pw\n", "pw\nx\n", "pw\ny\n", "pw\nx\ny\n")]
    [InlineData("pw\n", "pw\nx\n", "pw\nx\ny\n", "pw\nx\ny\n")]
    [InlineData("pw\n2\n3\n", "pw\nb\nc\n", "new\nb\n3\n", "new\nb\nc\n")]
    [InlineData("a: 1\nb: 1\nc: 1\n", "b: 1\nc: 1\n", "a: 1\nb: 2\n", "b: 2\n")]
    [InlineData("a: 1\nb: 1\nc: 1\n", "b: 1\nc: 1\na: 1\n", "a: 2\nb: 1\nc: 1\n", "b: 1\nc: 1\na: 2\n")]
    [InlineData("a: 1\n", "K: v\na: 1\n", "a: 1\nk: v\n", "K: v\na: 1\n")]
    [InlineData("u: 1\nu: 2\n", "u: 3\nu: 2\n", "u: 1\nu: 4\n", "u: 3\nu: 4\n")]
    [InlineData(
        """{"a": 1, "b": {"c": 1}}""",
        """{"a": 1.0, "b": {"c": 1, "d": []}}""",
        """{"a": 1, "b": {"c": null}, "e": true}""",
        """{"a": 1.0, "b": {"c": null, "d": []}, "e": true}"""
    )]
    [InlineData("{}", """{"db":{"a":1}}""", """{"db":{"b":2}}""", """{"db":{"a":1,"b":2}}""")]
    [InlineData("""{"a":1,"b":2}""", """{"b":2}""", """{"a":1,"b":3}""", """{"b":3}""")]
    public void Different_changes_merge(string original, string ours, string theirs, string merged) =>
        Assert.Equal(merged, Merge(original, ours, theirs));

    [Theory]
    [InlineData("a: 1\n", "a: 2\n", "a: 3\n")]
    [InlineData("pw", "one", "two")]
    [InlineData("a: 1\n", "k: 1\na: 1\n", "a: 1\nK: 2\n")]
    [InlineData("n: 1\n  2\n  3\n", "n: x\n  2\n  3\n", "n: 1\n  2\n  y\n")]
    [InlineData("a: 1\nb: 1\n", "b: 1\n", "a: 2\nb: 1\n")]
    [InlineData("pw\nline\n", "pw\n", "pw\nchanged\n")]
    [InlineData("pw\n", "one\n", "pw\npassword: two\n")]
    [InlineData("user: u\n", "one\nuser: u\n", "two\nuser: u\n")]
    [InlineData("pw\n", "pw\na: 1\n", "pw\nb: 2\n\0")]
    [InlineData("""{"a":{"b":1}}""", """{"a":{"b":2}}""", """{"a":{"b":3}}""")]
    [InlineData("""{"a":{"b":1}}""", "{}", """{"a":{"b":1,"c":2}}""")]
    [InlineData("""{"a":[1]}""", """{"a":[1,2]}""", """{"a":[1,3]}""")]
    [InlineData("""{"a":1}""", """{"a":1,"b":2}""", "{\"a\":1}\nb: 3")]
    public void Changes_to_one_thing_conflict(string original, string ours, string theirs) =>
        Assert.Null(Merge(original, ours, theirs));

    [Fact]
    public void Two_devices_that_set_different_keys_always_merge()
    {
        var value = Seeded.TextOf(4, "x", " ", "\n", "\r", ": ", "é");
        var contents = Seeded
            .TextOf(5, "a: 1\n", "b: 2\n  3\n", "c: 4\r\n", "line\n", "\n")
            .Select(Gen.OneOf("", "end", "d: 5"), (body, end) => "pw\n" + body + end);
        foreach (
            var (text, keys, one, other) in Gen.Select(
                    contents,
                    Gen.Shuffle(new[] { "a", "B", "c", "d", "e" }),
                    value,
                    value
                )
                .Samples(10_000)
        )
        {
            var merged = Merge(
                text,
                TextFields.Set(text.Bytes(), keys[0], one).Text(),
                TextFields.Set(text.Bytes(), keys[1], other).Text()
            )
                ?.Bytes();

            Assert.True(merged is not null, $"{text}|{keys[0]}={one}|{keys[1]}={other}");
            Assert.Equal((one, other), (TextFields.Get(merged, keys[0]), TextFields.Get(merged, keys[1])));
            Assert.Equal(TextFields.OtherLines(text.Bytes()), TextFields.OtherLines(merged));
        }
    }

    [Fact]
    public void A_merge_keeps_every_new_value_and_all_that_neither_side_touched()
    {
        var line = Gen.Select(
            Gen.OneOf("a: ", "A: ", "b: ", "c: ", "d: ", "", "", "", "  "),
            Gen.Int[0, 9],
            (start, number) => $"{start}{number}\n"
        );
        var edits = Gen.Select(Gen.Int[0, 2], Gen.Int[0, 100], line).Array[1, 3];
        var merges = 0;
        foreach (var (lines, ourEdits, theirEdits) in Gen.Select(line.Array[0, 7], edits, edits).Samples(20_000))
        {
            var (original, ours, theirs) = (string.Concat(lines), Edit(lines, ourEdits), Edit(lines, theirEdits));
            if (Merge(original, ours, theirs) is { } merged)
            {
                merges++;
                var (before, one, other, after) = (Values(original), Values(ours), Values(theirs), Values(merged));
                var story = $"{original}--\n{ours}--\n{theirs}--\n{merged}";
                Assert.True(after.IsSupersetOf(one.Union(other).Except(before)), story);
                Assert.True(after.IsSubsetOf(one.Union(other)), story);
                Assert.True(
                    before.Count < FieldSyntax.Parse(original).Count()
                        || Moves(ourEdits.Concat(theirEdits), lines)
                        || after.IsSupersetOf(one.Intersect(other)),
                    story
                );
            }
        }

        Assert.InRange(merges, 8000, 19_000);
    }

    [Fact]
    public void Large_texts_merge_or_give_up()
    {
        var lines = Enumerable.Range(0, 50_000).Select(number => $"line {number}\n").ToArray();
        var original = string.Concat(lines);

        Assert.Equal($"top\n{original}end\n", Merge(original, $"top\n{original}", $"{original}end\n"));
        Assert.Null(Merge(original, "line 0\n" + string.Concat(lines.Reverse()), $"{original}end\n"));
        Assert.Null(Merge("", new string('\n', TextMerge.LineLimit + 1), "a"));
    }

    private static bool Moves(IEnumerable<(int, int, string Line)> edits, string[] lines) =>
        edits.Any(edit => lines.Contains(edit.Line, StringComparer.OrdinalIgnoreCase));

    private static HashSet<(string?, string)> Values(string text) =>
        [.. FieldSyntax.Parse(text).Select(block => (block.Key?.ToUpperInvariant(), block.Value))];

    private static string Edit(string[] original, (int Kind, int Place, string Line)[] edits)
    {
        var lines = original.ToList();
        foreach (var (kind, place, line) in edits)
        {
            var at = place % (lines.Count + 1);
            lines.RemoveRange(at, kind > 0 && at < lines.Count ? 1 : 0);
            lines.InsertRange(at, kind < 2 ? [line] : []);
        }

        return string.Concat(lines);
    }

    /// <summary>Merges in both orders, which must agree.</summary>
    private static string? Merge(string original, string ours, string theirs)
    {
        var merged = ContentMerge.TryMerge(original.Bytes(), ours.Bytes(), theirs.Bytes());
        Assert.Equal(merged, ContentMerge.TryMerge(original.Bytes(), theirs.Bytes(), ours.Bytes()));
        return merged?.Text();
    }
}

using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Foostore.Entries;
using Foostore.Exchange.Importing;
using Foostore.Exchange.Sources;

namespace Foostore.Tests.Exchange;

public sealed class SafeDbTests : IDisposable
{
    private readonly TempFolder folder = new();

    private static JsonArray Books =>
        JsonNode.Parse(File.ReadAllText(Workspace.Sample("safedb", "expected.json")))!["books"]!.AsArray();

    [FactNeeding("samples")]
    public void Every_sample_book_gives_what_was_committed_and_names_what_was_not()
    {
        Assert.Equal(7, Books.Count);
        Assert.All(Books, book =>
        {
            using var source = new ImportSource(Workspace.Sample("safedb", (string)book!["data_dir"]!), () =>
                (string)book["password"]!
            )
            {
                Name = (string)book["book"]!,
            };
            AssertGives(book["committed"]!, book["files"]!, source);
            Assert.Equal(
                book["with_uncommitted"] is null ? [] : ["misc/unsaved"],
                source.Omissions.Select(omission => omission.Name)
            );
        });
    }

    [FactNeeding("samples")]
    public void Every_sample_export_gives_its_values_without_a_password() => Assert.All(Books, book =>
        {
            using var source = new ImportSource(Workspace.Sample("safedb", (string)book!["export"]!), () =>
                throw new InvalidOperationException()
            );
            AssertGives(book["with_uncommitted"] ?? book["committed"]!, book["files"]!, source);
        });

    [TheoryNeeding("samples")]
    [InlineData("", "", "wrong", 4)]
    [InlineData("bcrypt.salt = 10", "bcrypt.salt = 31", "", 2)]
    [InlineData("pbkdf2.salt = 1+", "pbkdf2.salt = 16384+", "", 2)]
    [InlineData("crypt.cipher = ", "crypt.cipher = x", "", 5)]
    [InlineData("content.id = ", "content.id = ../", "fake-blank-password", 5)]
    [InlineData("content.iv = o", "content.iv = a", "fake-blank-password", 5)]
    public void A_wrong_password_a_high_cost_and_damage_are_told_apart(
        string before,
        string after,
        string password,
        int failure
    )
    {
        var index = Path.Combine(
            folder.CopyIn(Workspace.Sample("safedb", "v0.12.108", "safe-master-books", "blank"), "book"),
            "book-master-index.ini"
        );
        File.WriteAllText(
            index,
            before == ""
                ? File.ReadAllText(index)
                : File.ReadAllText(index).Replace(before, after, StringComparison.Ordinal)
        );
        using var source = new ImportSource(folder["book"], () => password);
        Assert.Equal(
            (Failure)failure,
            Assert.Throws<FoostoreException>(() => ForeignFormats.Choose(source, null).Read(source).ToList()).Failure
        );
    }

    [Fact]
    public void Keys_that_differ_in_case_both_survive_and_a_lost_file_is_named()
    {
        using var source = new ImportSource(
            folder.Write("x.json", """{"a":{"b":{"Key":"1","key":"2","safedb.file::gone":null}}}"""),
            () => ""
        );
        var record = Assert.Single(ForeignFormats.Choose(source, null).Read(source));
        Assert.Equal("""{"Key":"1","key":"2"}""", JsonNode.Parse(record.Open())!.ToJsonString());
        Assert.Equal("a/b/gone", Assert.Single(source.Omissions).Name);
    }

    [Fact]
    public void The_customary_password_line_is_the_password()
    {
        using var source = new ImportSource(
            folder.Write("x.json", """{"a":{"b":{"url":"https://x.example","@password":"p:w"}}}"""),
            () => ""
        );
        Assert.Equal(
            "p:w",
            PasswordRule.Locate(ForeignFormats.Read(source).Records.Single().Open().ReadAllUpTo(100)!)?.Value
        );
    }

    [Theory]
    [InlineData("""{"a":{"b":{"list":[{"x":"\ud800"}]}}}""")]
    [InlineData("""{"a":{"b":{"\ud800":"x"}}}""")]
    [InlineData("""{"a":["not a verse"]}""")]
    [InlineData("[]")]
    public void A_malformed_export_is_refused(string json)
    {
        using var source = new ImportSource(folder.Write("x.json", json), () => "");
        Assert.Equal(
            Failure.Refused,
            Assert.Throws<FoostoreException>(() => ForeignFormats.Read(source, "safedb")).Failure
        );
    }

    public void Dispose() => folder.Dispose();

    private static void AssertGives(JsonNode chapters, JsonNode files, ImportSource source)
    {
        var records = ForeignFormats
            .Choose(source, null)
            .Read(source)
            .ToDictionary(record => string.Join('/', record.Path));
        var verses = chapters
            .AsObject()
            .SelectMany(chapter =>
                chapter
                    .Value!.AsObject()
                    .Select(verse => (Name: $"{chapter.Key}/{verse.Key}", Lines: verse.Value!.AsObject()))
            )
            .ToList();
        Assert.Equal(verses.Select(verse => verse.Name), records.Keys);
        foreach (var (name, lines) in verses)
        {
            var content = records[name].Open().ReadAllUpTo(1 << 20)!;
            var fields = content is [(byte)'{', ..]
                ? JsonNode.Parse(content)!.AsObject().Select(field => (field.Key, field.Value?.ToJsonString()))
                : TextFields
                    .List(content)
                    .Select(field => (field.Key, (string?)JsonValue.Create(field.Value).ToJsonString()));
            Assert.Equal(
                lines.Select(line =>
                    (line.Key, (line.Value is JsonObject file ? file["file.name"] : line.Value)?.ToJsonString())
                ),
                fields
            );
        }

        Assert.Equal(
            files
                .AsArray()
                .Select(file => ($"{file!["chapter"]}/{file["verse"]}/{file["name"]}", (string)file["sha256"]!)),
            records.SelectMany(record =>
                record.Value.Attachments.Select(file =>
                    ($"{record.Key}/{file.Path.Single()}", Convert.ToHexStringLower(SHA256.HashData(file.Open())))
                )
            )
        );
    }
}

using System.Security.Cryptography;
using System.Text.Json;
using Foostore.Entries;
using Foostore.Exchange;
using Foostore.Exchange.Kdbx;

namespace Foostore.Tests.Exchange;

public sealed class KeePassSampleTests
{
    private static JsonElement Expected => JsonElement.Parse(File.ReadAllText(Sample("expected.json")));

    [FactNeeding("samples")]
    public void Every_database_gives_the_expected_values() =>
        Assert.All(Expected.Items("databases"), database =>
            AssertExpected(
                Imported.From(Sample(database.Text("file")), database.At("password").GetString(), KeyFile(database)),
                isComplete: true
            )
        );

    [FactNeeding("samples")]
    public void The_XML_export_gives_the_expected_values() =>
        AssertExpected(Imported.From(Sample("keepassxc-export.xml")), isComplete: true);

    [FactNeeding("samples")]
    public void The_CSV_export_gives_the_values_that_it_holds() =>
        AssertExpected(Imported.From(Sample("keepassxc-export.csv")), isComplete: false);

    [FactNeeding("samples")]
    public void A_wrong_password_opens_none() =>
        Assert.All(Expected.Items("databases"), database =>
            Imported.Fails(Failure.Locked, "Wrong password", () =>
                Imported.From(Sample(database.Text("file")), "wrong", KeyFile(database))
            )
        );

    [FactNeeding("samples", "keepassxc-cli")]
    public void Saved_again_every_database_holds_for_KeePassXC_what_it_held() =>
        Assert.All(Expected.Items("databases"), database =>
        {
            using var folder = new TempFolder();
            var original = Sample(database.Text("file"));
            using (var copy = File.Create(folder["copy.kdbx"]))
            {
                KdbxWriter.Write(
                    KdbxReader.Read(
                        File.ReadAllBytes(original),
                        KdbxKey.Candidates(() => database.Text("password"), KeyFile(database))
                    ),
                    copy
                );
            }

            // Where a file has no time, KeePassXC fills in the present.
            IEnumerable<string> AsKeePassXCSeesIt(string path) =>
                Programs
                    .Run(
                        folder.Root,
                        Programs.CleanEnvironment(folder.Root),
                        System.Text.Encoding.UTF8.GetBytes(database.Text("password") + "\n"),
                        "keepassxc-cli",
                        [
                            "export",
                            "-q",
                            .. KeyFile(database) is { } key ? ["-k", key] : Array.Empty<string>(),
                            .. database.Text("password") == "" ? ["--no-password"] : Array.Empty<string>(),
                            path,
                        ]
                    )
                    .Succeeds()
                    .Lines.SkipWhile(line => line.Trim() != "<Root>")
                    .Where(line =>
                        !line.Contains("Time>", StringComparison.Ordinal)
                        && !line.Contains("Changed>", StringComparison.Ordinal)
                    );

            Assert.NotEqual(File.ReadAllBytes(original), File.ReadAllBytes(folder["copy.kdbx"]));
            Assert.Equal(AsKeePassXCSeesIt(original), AsKeePassXCSeesIt(folder["copy.kdbx"]));
        });

    [TheoryNeeding("samples")]
    [InlineData("kdbx31-aeskdf-aes.kdbx")]
    [InlineData("kdbx40-aeskdf-aes.kdbx")]
    public void A_changed_or_cut_file_never_gives_other_values(string name)
    {
        var file = File.ReadAllBytes(Sample(name));
        for (var at = 300; at < file.Length - 16; at += 97)
        {
            byte[] flipped = [.. file[..at], (byte)(file[at] ^ 1), .. file[(at + 1)..]];
            Assert.All([flipped, file[..at]], spoilt =>
                Imported.Fails(Failure.Damaged, "damaged", () => Imported.FromBytes(spoilt, "fake-kdbx-password"))
            );
        }
    }

    [FactNeeding("samples")]
    public void An_imported_database_takes_its_entries_back_unchanged()
    {
        var path = Sample("kdbx40-argon2d-aes.kdbx");
        var merger = new KeePassMerger(
            KdbxReader.Read(File.ReadAllBytes(path), [new KdbxKey("fake-kdbx-password", null)]).Document
        );

        Assert.All(Imported.From(path, "fake-kdbx-password").Entries, entry =>
            Assert.Equal(MergeOutcome.Unchanged, merger.Put(entry.Key, entry.Value, new()))
        );
    }

    private static string Sample(string name) => Workspace.Sample("kdbx", name);

    private static string? KeyFile(JsonElement database) =>
        database.At("key_file").GetString() is { } name ? Sample(name) : null;

    private static void AssertExpected(Imported imported, bool isComplete)
    {
        var entries = Expected.Items("entries").ToLookup(entry => entry.IsTrue("in_recycle_bin"));
        foreach (var entry in entries[false])
        {
            var name = imported.Entries.Keys.Single(candidate =>
                ContentKind.IsText(imported.Entries[candidate])
                && imported.Field(candidate, "username") == entry.Text("username")
                && (imported.Password(candidate) ?? "") == entry.Text("password")
            );
            var folder = string.Concat(
                entry.Items("group").Select(group => (isComplete ? group.Text().Replace('/', '-') : group.Text()) + "/")
            );
            Assert.Equal(
                folder
                    + (entry.Text("title") is { Length: > 0 } title ? title.Replace('/', '-') : "untitled.example.org"),
                NameCounter.Stem(name)
            );
            Assert.All(["url", "notes"], key => Assert.Equal(entry.Text(key), imported.Field(name, key) ?? ""));
            if (isComplete)
            {
                Assert.All(entry.At("fields").Members(), field =>
                    Assert.Equal(field.Value.Text(), imported.Field(name, field.Name))
                );
                Assert.Equal(
                    string.Join(", ", entry.Items("tags").Select(tag => tag.Text())),
                    imported.Field(name, "tags") ?? ""
                );
                Assert.All(entry.Items("attachments"), file =>
                    Assert.Equal(
                        file.Text("sha256"),
                        Convert.ToHexStringLower(SHA256.HashData(imported.Entries[$"{name}/{file.Text("name")}"]))
                    )
                );
            }
        }

        Assert.Equal(
            entries[false].Sum(entry => 1 + (isComplete ? entry.Items("attachments").Count() : 0)),
            imported.Entries.Count
        );
        Assert.Equal(
            ["Recycle Bin/deleted entry", "Recycle Bin/Old group/in deleted group"],
            imported.LeftOut(Omission.Deleted)
        );
        if (isComplete)
        {
            Assert.Equal(["Internet/with history"], imported.LeftOut(Omission.History));
            Assert.Equal(
                "otpauth://totp/totp%20keepass2?secret=JBSWY3DPEHPK3PXP&period=60&digits=8&algorithm=SHA256",
                imported.Field("Internet/Mail/totp keepass2", "otp")
            );
            Assert.Equal(
                "otpauth://totp/totp%20legacy?secret=JBSWY3DPEHPK3PXP&period=30&digits=6",
                imported.Field("Internet/Mail/totp legacy", "otp")
            );
        }
    }
}

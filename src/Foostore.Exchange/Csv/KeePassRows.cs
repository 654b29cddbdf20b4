using Foostore.Exchange.Kdbx;
using Foostore.Exchange.Sources;
using Foostore.Text;

namespace Foostore.Exchange.Csv;

/// <summary>The tables of KeePass and KeePassXC, which hold placeholders and the recycle bin unmarked.</summary>
internal static class KeePassRows
{
    /// <summary>What KeePassXC calls the bin in each of its languages.</summary>
    private static readonly string[] Bins = (
        "Recycle Bin|Cestino|Corbeille|Coș de gunoi|Keranjang Sampah|Kosh Hedhurinash|Kosz|Koš|Koš za smeće|Kuka|Kôš|"
        + "Lixeira|Papelera|Papelera de reciclaje|Paperera|Papierkorb|Papirkurv|Papperskorg|Prullenbak|Prügikast|"
        + "Reciclagem|Roskakori|Çöp kutusu|Šiukšlinė|Κάδος Ανακύκλωσης|Корзина|Корпа за отпатке|Кошче|Смітник|Кошик|"
        + "סל־מחזור|سلة المهملات|ප්\u200Dරතිචක්\u200Dරීකරණ බඳුන|ถังขยะ|အမှိုက်ပုံး|ធុងសំរាម|ゴミ箱|回收桶|回收站|휴지통"
    ).Split('|');

    private static readonly string[] Roots = (
        "Root|Passwords|Database|NewDatabase|Arrel|Gyökér|Główna|Hoofdgroep|Izvor|Juur|Juuri|Koren|Koreň|Kořen|Kök|"
        + "Racine|Radice|Raiz|Raíz|Rod|Rot|Rădăcină|Šaknis|Ρίζα|Корен|Корень|Корінь|שורש|ルート|根群組|根群组|루트"
    ).Split('|');

    public static IEnumerable<CsvRow> WithGroups(List<CsvRow> rows, ImportSource source)
    {
        var hasRoot = HasRoot(rows);
        rows.ForEach(row => row.Credential.Folders.RemoveRange(0, hasRoot ? 1 : 0));
        var deleted = rows.ToLookup(row => row.Credential.Folders is [var top, ..] && IsAmong(Bins, top));
        foreach (var row in deleted[true])
        {
            source.LeaveOut(Omission.Deleted, row.Credential.Name);
        }

        return Resolved([.. deleted[false]], source);
    }

    public static IEnumerable<CsvRow> Resolved(List<CsvRow> rows, ImportSource source)
    {
        var written = rows.ConvertAll(row => Strings(row.Credential));
        var placeholders = new Placeholders(written);
        foreach (var (row, strings) in rows.Zip(written))
        {
            var item = row.Credential;
            var (values, isWhole) = placeholders.Resolve(strings);
            (item.Title, item.Username, item.Password) = (values["Title"], values["UserName"], values["Password"]);
            item.Notes = values["Notes"];
            if (item.Urls.Count > 0)
            {
                item.Urls[0] = values["URL"];
            }

            source.DoubtIf(!isWhole, Placeholders.Unresolved, item);
            yield return row;
        }
    }

    /// <summary>Every path of an export starts with the root group. A table that somebody typed has none.</summary>
    private static bool HasRoot(List<CsvRow> rows)
    {
        if (rows.Select(row => row.Credential.Folders.FirstOrDefault()).Distinct().ToList() is not [{ } top])
        {
            return false;
        }

        return rows[0].Keys.Contains("icon")
            || IsAmong(Roots, top)
            || rows.Exists(row => row.Credential.Folders is [_, var second, ..] && IsAmong(Bins, second));
    }

    private static bool IsAmong(string[] names, string name) =>
        names.Contains(Nfc.Normalize(name.Trim()), StringComparer.OrdinalIgnoreCase);

    private static EntryStrings Strings(Credential item) =>
        new(
            Uuid: "",
            new Dictionary<string, string>
            {
                ["Title"] = item.Title,
                ["UserName"] = item.Username,
                ["Password"] = item.Password,
                ["URL"] = item.Urls.FirstOrDefault(""),
                ["Notes"] = item.Notes,
            }
        );
}

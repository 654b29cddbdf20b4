using System.Text;

namespace Foostore.Exchange.Tables;

/// <summary>The column names that password managers and people use.</summary>
internal static class CsvColumns
{
    /// <summary>
    /// For each role, the likeliest name first. Only one column gets a role; others like it stay fields.
    /// </summary>
    private static readonly (CsvRole Role, string[] Keys)[] Known =
    [
        Names(
            CsvRole.Title,
            "title itemname accountname name account displayname entry service titel label nickname entryname "
                + "entrytitle sitename servicename websitename secretname passwordname recordname item application app "
                + "system bezeichnung titre nom título titulo nombre titolo nome naam nazwa название 标题 名称 beschreibung"
        ),
        Names(
            CsvRole.Folder,
            "folder grouping group collections vault category path ordner foldername folderpath groupname grouppath "
                + "grouptree collection vaultname categoryname chambername gruppe kategorie organisationseinheit "
                + "organisationalunit dossier groupe catégorie carpeta grupo categoría cartella gruppo группа папка"
        ),
        Names(
            CsvRole.Username,
            "username loginusername loginname usernamevalue login user userid loginid logon logonname userlogin "
                + "accountusername usernameemail emailusername usernameoremail benutzername benutzer nutzername "
                + "identifiant utilisateur nomdutilisateur usuario usuário nombredeusuario utente nomeutente "
                + "gebruikersnaam логин 用户名 email emailaddress mail loginemail emailadresse courriel correo account"
        ),
        Names(
            CsvRole.Password,
            "password loginpassword passwordvalue pass passwd pwd passphrase passwort kennwort motdepasse secret "
                + "userpassword accountpassword passwords pw pword passcode contraseña contrasena senha wachtwoord "
                + "hasło lösenord heslo пароль 密码 パスワード"
        ),
        Names(
            CsvRole.Url,
            "url loginuri originurl website uri loginurl hostname site link urls uris loginurls loginuris siteurl "
                + "websiteurl websites websiteaddress webaddress webpage weburl web secreturl passwordurl serviceurl "
                + "loginpage homepage domain webseite internetseite internetadresse siteweb sitioweb sitoweb сайт 网址"
        ),
        Names(
            CsvRole.Notes,
            "notes note extra comments comment notesplain notizen description remarks remark memo additionalinfo "
                + "notiz kommentar kommentare bemerkung bemerkungen informationen remarques commentaire commentaires "
                + "notas comentarios notities заметки 备注 content text"
        ),
        Names(
            CsvRole.Otp,
            "otp totp otpauth logintotp otpurl otpsecret onetimepassword otpuri otpkey otpcode otpseed totpsecret "
                + "totpuri totpurl totpkey totpcode totpseed onetimecode onetimepasswort twofasecret 2fasecret 2fakey "
                + "mfasecret twofactorsecret authenticatorkey 2fa 2facode mfa twofactor authenticator code"
        ),
        Names(CsvRole.Tags, "tags tag labels datatags"),
        Names(CsvRole.Modified, "timepasswordchanged lastmodified modifytime"),
    ];

    /// <summary>These may as well hold "yes", "SMS" or a door code, so the cells decide.</summary>
    public static string[] VagueOtpKeys { get; } = ["2fa", "2facode", "mfa", "twofactor", "authenticator", "code"];

    /// <summary>Letter case, spaces and punctuation do not tell names apart: "Login Name" is "login_name".</summary>
    public static string KeyOf(string name)
    {
        var key = new StringBuilder(name.Length);
        foreach (var letter in name.Where(char.IsLetterOrDigit))
        {
            key.Append(char.ToLowerInvariant(letter));
        }

        return key.ToString();
    }

    /// <summary>What a column or a label of this name means when it stands alone.</summary>
    public static CsvRole RoleOf(string name)
    {
        var key = CellLooks.IsName(name) ? KeyOf(name) : "";
        return Array.Find(Known, known => known.Keys.Contains(key)).Role;
    }

    public static CsvRole[] Roles(string[] keys, IReadOnlyCollection<string> ignored)
    {
        var roles = Array.ConvertAll(keys, key => ignored.Contains(key) ? CsvRole.Ignored : CsvRole.Field);
        foreach (var (role, known) in Known)
        {
            var columns = known.Select(key => Array.IndexOf(keys, key));
            if (columns.FirstOrDefault(column => column >= 0 && roles[column] == CsvRole.Field, -1) is >= 0 and var at)
            {
                roles[at] = role;
            }
        }

        // Where nothing else could name the entries, their description does.
        if (!roles.Contains(CsvRole.Title) && !roles.Contains(CsvRole.Url) && keys.Contains("description"))
        {
            roles[Array.IndexOf(keys, "description")] = CsvRole.Title;
        }

        return roles;
    }

    /// <summary>A password column, one more that is known, and no doubt about what names the entries.</summary>
    public static bool AreRecognisable(IReadOnlyList<string> names)
    {
        var roles = Roles([.. names.Select(KeyOf)], []);
        var password = Array.IndexOf(roles, CsvRole.Password);
        if (password < 0 || !CellLooks.IsName(names[password]) || roles.Count(role => role != CsvRole.Field) < 2)
        {
            return false;
        }

        // 'Router,user,pass' may be an entry. No user is called 'username' or 'login'.
        var first = names.TakeWhile(string.IsNullOrWhiteSpace).Count();
        return roles.Contains(CsvRole.Title)
            || roles.Contains(CsvRole.Url)
            || roles[first] != CsvRole.Field
            || names.Where((_, at) => at != password && roles[at] != CsvRole.Field).Any(name => name != "user");
    }

    private static (CsvRole, string[]) Names(CsvRole role, string keys) => (role, keys.Split(' '));
}

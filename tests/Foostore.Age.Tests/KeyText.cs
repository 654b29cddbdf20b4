using System.Text;
using Foostore.Age.Keys;

namespace Foostore.Age.Tests;

internal static class KeyText
{
    public static string Text(this KeyIdentity identity)
    {
        var ascii = new byte[KeyIdentity.MaxTextLength];
        return Encoding.ASCII.GetString(ascii, 0, identity.WriteText(ascii));
    }

    public static KeyIdentity Identity(string text) => KeyIdentity.Parse(Encoding.UTF8.GetBytes(text));
}

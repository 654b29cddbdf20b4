using Foostore.Cli.Configuration;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Agent;

/// <summary>Marks all that a sync starts while it lends its key.</summary>
internal static class SyncChildren
{
    public const string Variable = "FOOSTORE_IN_SYNC";

    /// <summary>Those that this process may take.</summary>
    public static IReadOnlyList<Loan> Loans
    {
        get
        {
            if (Unattended.IsSo)
            {
                return [Loan.OfBackground];
            }

            return UserFolders.Variable(Variable) is null ? [] : Loan.InForeground;
        }
    }

    /// <summary>Until the result is disposed, which ends the server too.</summary>
    /// <param name="server">Null where another sync serves that loan already.</param>
    public static IDisposable Mark(AgentServer? server)
    {
        var earlier = Environment.GetEnvironmentVariable(Variable);
        Environment.SetEnvironmentVariable(Variable, "1");
        return new Undoing(() =>
        {
            Environment.SetEnvironmentVariable(Variable, earlier);
            server?.Dispose();
        });
    }
}

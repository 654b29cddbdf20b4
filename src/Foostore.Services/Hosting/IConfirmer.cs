namespace Foostore.Services.Hosting;

/// <summary>Puts a question of yes or no to the person at the desktop, one at a time.</summary>
internal interface IConfirmer
{
    /// <summary>True only for a clear yes. Where nobody can be asked it is false, and the log says why.</summary>
    /// <param name="question">Cut after 300 characters, so what a client has chosen goes last.</param>
    /// <param name="withdrawn">Takes the question back, as when its client has gone.</param>
    Task<bool> ConfirmAsync(string question, CancellationToken withdrawn = default);
}

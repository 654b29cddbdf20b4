using Foostore.Git;
using Foostore.Git.Objects;
using Foostore.Git.Running;

namespace Foostore.Sync;

/// <summary>How a sync stands with one remote.</summary>
internal sealed class Peer(string name)
{
    public string Name => name;

    /// <summary>The name for messages: a remote may be given by a URL with a password.</summary>
    public string Shown => RemoteUrl.WithoutPasswords(name);

    /// <summary>The fetch or push that is under way.</summary>
    public Task? Call { get; set; }

    public bool IsPushing => Call is Task<PushAnswer>;

    public RemoteBranch? Branch { get; set; }

    public ObjectId Sending { get; set; }

    public bool WasSent { get; set; }

    /// <summary>Its answer to the last push, while that has not been taken.</summary>
    public PushAnswer? Rejection { get; set; }

    public int Rejections { get; set; }

    public Failure? Failure { get; set; }
}

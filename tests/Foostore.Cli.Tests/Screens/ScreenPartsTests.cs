using System.Text;
using Foostore.Cli.Screens.Browsing;
using Foostore.Cli.Screens.Drawing;
using Foostore.Cli.Terminals;

namespace Foostore.Cli.Tests.Screens;

public sealed class ScreenPartsTests
{
    [Theory]
    [InlineData("D", "D")]
    [InlineData("\e[B\e[B\r", "\e[B|\e[B|\r")]
    [InlineData("\ep", "\e|p")]
    [InlineData("Dy\r\n", "\e[200~Dy\r")]
    [InlineData("\r\r", "\e[200~\r\r")]
    [InlineData("a\u0003\eDb\u007fc", "\e[200~ab|\u007f|\e[200~c")]
    public void Characters_that_arrive_together_are_a_paste(string sent, string keys)
    {
        var bytes = new Queue<byte>(Encoding.UTF8.GetBytes(sent));
        var feed = new KeyFeed(new KeyReader(_ => bytes.TryDequeue(out var next) ? next : -1));
        var read = new List<string>();
        while (feed.Next(TimeSpan.FromMinutes(1)) is { } key)
        {
            read.Add(key);
        }

        Assert.Equal(keys.Split('|'), read);
        Assert.True(feed.IsGone);
    }

    [Fact]
    public void Any_text_keeps_to_its_columns_and_holds_no_control_character()
    {
        string[] pieces = ["a", " ", "漢", "🔑", "e\u0301", "\e[2J", "\t", "\n", "\r", "\u009b", "\u202e", "\udc80"];
        var random = new Random(13);
        for (var round = 0; round < 300; round++)
        {
            var text = string.Concat(random.GetItems(pieces, random.Next(30)));
            var columns = random.Next(2, 20);
            string[] rows =
            [
                Fitting.Start(text, columns),
                Fitting.End(text, columns),
                .. Fitting.Characters(text, columns),
                .. Fitting.Words(text, columns),
            ];

            Assert.All(rows, row => Assert.Equal(SafeText.Escape(row), row));
            Assert.All(rows, row => Assert.InRange(TextWidth.Of(row), 0, columns));
        }
    }

    [Theory]
    [InlineData(10, 10)]
    [InlineData(0, 1)]
    public void Idle_time_and_a_revealed_secret_end_also_while_the_machine_sleeps(int agentMinutes, int minutes)
    {
        var clock = new WallClock();
        var idle = new IdleTime(clock, agentMinutes);
        var reveal = new Reveal(clock);
        reveal.Toggle();
        Assert.True(reveal.IsOn);

        clock.Now += TimeSpan.FromMinutes(minutes) - TimeSpan.FromSeconds(1);
        Assert.False(idle.IsOver);
        Assert.False(reveal.IsOn);
        clock.Now += TimeSpan.FromSeconds(1);
        Assert.True(idle.IsOver);
        idle.Restart();
        Assert.False(idle.IsOver);
    }

    private sealed class WallClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = DateTimeOffset.UnixEpoch;

        public override DateTimeOffset GetUtcNow() => Now;

        public override long GetTimestamp() => 0;
    }
}

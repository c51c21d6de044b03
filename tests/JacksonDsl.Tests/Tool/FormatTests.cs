using System.Text;
using JacksonDsl.Model;

namespace JacksonDsl.Tests.Tool;

public sealed class FormatTests : IDisposable
{
    private const string Untidy = "network  N\r\nnode Bü:rate=1 # 😀 \uFFFD\nnode 台: rate=2\r";
    private const string Tidy = "network N\r\nnode Bü: rate = 1   # 😀 \uFFFD\nnode 台: rate = 2\r";
    private const string Broken = "network  N\nnode A: rate = 2,5";

    private readonly Workspace _workspace = new();

    [Theory]
    [InlineData("utf-8", "")]
    [InlineData("utf-8", "\uFEFF")]
    [InlineData("utf-16", "")]
    [InlineData("utf-16", "\uFEFF")]
    [InlineData("utf-16BE", "")]
    [InlineData("utf-16BE", "\uFEFF")]
    [InlineData("utf-32", "\uFEFF")]
    [InlineData("utf-32BE", "\uFEFF")]
    public void The_encoding_and_line_ends_are_kept(string name, string mark)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        AssertRewrites(encoding.GetBytes(mark + Untidy), encoding.GetBytes(mark + Tidy));
    }

    [Fact]
    public void Any_bytes_in_a_comment_are_kept()
    {
        var random = new Random(6);
        byte[] choices = [.. Enumerable.Range(0x7E, 0x82).Select(value => (byte)value)];
        byte[] first = random.GetItems(choices, 20_000);
        byte[] last = [0xE9, 0xC2, 0xA0, 0xF0, 0x9F];
        AssertRewrites(
            [.. "network  N #"u8, .. first, .. "\n  #"u8, .. last],
            [.. "network N   #"u8, .. first, .. "\n#"u8, .. last, .. "\n"u8]
        );
    }

    [Fact]
    public void Half_a_surrogate_pair_in_a_comment_is_kept() =>
        AssertRewrites(
            [.. Utf16("\uFEFFnetwork  N #"), 0x3D, 0xD8, .. Utf16("x"), 0x00, 0xDE],
            [.. Utf16("\uFEFFnetwork N   #"), 0x3D, 0xD8, .. Utf16("x"), 0x00, 0xDE, .. Utf16("\n")]
        );

    [Fact]
    public void A_file_that_ends_inside_a_character_is_left_alone()
    {
        byte[] cut = [.. Utf16("\uFEFFnetwork  N #"), 0x41];
        AssertRewrites(cut, cut, status: 1);
    }

    [Fact]
    public void A_formatted_file_is_not_written()
    {
        string path = _workspace.Write("tidy.jnet", Tidy);
        File.SetLastWriteTimeUtc(path, DateTime.UnixEpoch);

        Assert.Equal(new Jnet(0, "", ""), Jnet.Run("format", path));
        Assert.Equal(new Jnet(0, "", ""), Jnet.Run("format", path, "--check"));
        Assert.Equal(DateTime.UnixEpoch, File.GetLastWriteTimeUtc(path));
    }

    [Fact]
    public void Check_names_the_files_that_would_change_and_writes_nothing()
    {
        string untidy = _workspace.Write("first.jnet", Untidy);
        Jnet run = Jnet.Run("format", "--check", untidy, _workspace.Write("second.jnet", Tidy));

        Assert.Equal(1, run.Status);
        Assert.Contains("first.jnet", run.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("second.jnet", run.Error, StringComparison.Ordinal);
        Assert.Equal(Untidy, File.ReadAllText(untidy));
    }

    [Fact]
    public void Files_that_fail_are_left_alone_and_do_not_stop_the_rest()
    {
        string broken = _workspace.Write("broken.jnet", Broken);
        string locked = _workspace.Write("locked.jnet", Untidy);
        string last = _workspace.Write("last.jnet", Untidy);
        File.SetAttributes(locked, FileAttributes.ReadOnly);

        Jnet run = Jnet.Run("format", _workspace.PathOf("missing.jnet"), locked, broken, last);
        File.SetAttributes(locked, FileAttributes.Normal);

        Assert.Equal(2, run.Status);
        Assert.Matches(@"(?s)There is no file.*read-only.*broken\.jnet\(2,", run.Error);
        Assert.Equal([Untidy, Broken, Tidy], new[] { locked, broken, last }.Select(File.ReadAllText));
    }

    [Fact]
    public void A_link_and_the_mode_are_kept()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        string target = _workspace.Write("target.jnet", Untidy);
        File.SetUnixFileMode(target, Private);
        string link = File.CreateSymbolicLink(_workspace.PathOf("link.jnet"), target).FullName;

        Assert.Equal(0, Jnet.Run("format", link).Status);
        Assert.Equal(target, new FileInfo(link).LinkTarget);
        Assert.Equal((Tidy, Private), (File.ReadAllText(target), File.GetUnixFileMode(target)));
    }

    [Theory]
    [InlineData(Untidy, 0, Tidy)]
    [InlineData(Tidy, 0, Tidy)]
    [InlineData(Broken, 1, Broken)]
    [InlineData(Untidy, 1, "", "--check")]
    [InlineData(Broken, 1, "", "--check")]
    public void Standard_input_goes_to_standard_output(string input, int status, string output, params string[] options)
    {
        Jnet run = Jnet.On(input, "format", options);
        Assert.Equal((status, output), (run.Status, run.Output));
    }

    [Fact]
    public void Standard_input_past_the_size_limit_comes_back_whole()
    {
        string input = new(' ', Limits.FileBytes + 200_000);
        Jnet run = Jnet.On(input, "format");
        Assert.Equal((1, input.Length), (run.Status, run.Output.Length));
    }

    public void Dispose() => _workspace.Dispose();

    private static byte[] Utf16(string text) => Encoding.Unicode.GetBytes(text);

    private void AssertRewrites(byte[] original, byte[] expected, int status = 0)
    {
        string path = _workspace.PathOf("file.jnet");
        File.WriteAllBytes(path, original);

        Assert.Equal(status, Jnet.Run("format", path).Status);
        Assert.Equal(expected, File.ReadAllBytes(path));
    }
}

using System.Net;
using System.Text.RegularExpressions;

namespace JacksonDsl.Tests.Tool;

public class ReportTests
{
    private const string Hostile = """
        # </p><script>alert(1)</script> <img src=x> & more
        network N
        node A: rate = 2 # </td><b onclick="x">
        source -> A: 1
        require meanJobs < 0.5
        """;

    /// <summary>Replaces a page of framed reports with a line of findings for each.</summary>
    private const string Inspection = """
        function inspect({ contentWindow: view, contentDocument: page }) {
          const root = page.documentElement;
          const overflow = root.scrollWidth > root.clientWidth;
          const spills = [...page.querySelectorAll('.shape text')]
            .some(text => text.getBBox().width > text.parentNode.firstElementChild.getBBox().width);
          const bars = [...page.querySelectorAll('.signed')]
            .map(bar => [bar.getBoundingClientRect(), bar.parentNode.nextElementSibling.getBoundingClientRect()]);
          const aligned = bars.every(([bar, number]) =>
            bar.left == bars[0][0].left && bar.width == bars[0][0].width && bar.width > 40 && bar.right <= number.left);
          const loaded = view.performance.getEntriesByType('resource').length + page.scripts.length;
          const drawn = page.querySelector('.line').getBBox().width > 0;
          return `[overflow ${overflow}, spills ${spills}, aligned ${aligned}, loaded ${loaded}, drawn ${drawn}]`;
        }
        onload = () => document.body.textContent = [...document.querySelectorAll('iframe')].map(inspect).join('');
        """;

    public static TheoryData<string> Reported => [.. Cases.Names("open", "closed", "plan"), "generalized/pools-2"];

    [Theory]
    [MemberData(nameof(Reported))]
    public void A_report_has_its_parts_in_order_and_refers_to_nothing_outside(string name)
    {
        Jnet run = Jnet.On(Cases.Text(name), "report");
        Assert.Equal(0, run.Status);
        Assert.Matches(
            "(?s)<h1>.*The network.*<svg.*Nodes.*Response time against.*today.*Where the time goes.*What matters most",
            run.Output
        );
        Assert.DoesNotMatch(@"NaN|Infinity|<script|src=|url\(|@import|href=""(?!data:)", run.Output);
        Assert.Equal(
            name.StartsWith("closed", StringComparison.Ordinal),
            run.Output.Contains("against population", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("open/coffee-shop", "Latency distribution</h2>")]
    [InlineData("open/checkout", "Latency distribution <small class=\"approximate\">")]
    [InlineData("generalized/line-3", "Response time against load <small class=\"approximate\">")]
    [InlineData("faults/optimistic-percentile", "Q is stable, but misses its requirement")]
    [InlineData("open/state-dependent", "is all the time spent behind other jobs")]
    [InlineData("open/hidden-overload", "HiddenOverload is unstable")]
    [InlineData("plan/three-tiers", "ThreeTiers is stable, and meets all 2 requirements")]
    public void It_gives_the_verdict_and_labels_approximations(string name, string words) =>
        Assert.Contains(words, Jnet.On(Cases.Text(name), "report").Output, StringComparison.Ordinal);

    [Fact]
    public void It_says_when_a_requirement_is_in_doubt()
    {
        string report = Jnet.On(Capacity.DoubtTests.CloseCall, "report").Output;
        Assert.Contains("Q is stable, but may miss its requirement", report, StringComparison.Ordinal);
    }

    [Fact]
    public void Comments_stay_text_and_a_missed_requirement_is_reported_and_fails()
    {
        Jnet run = Jnet.On(Hostile, "report");
        Assert.Equal(1, run.Status);
        Assert.Contains("is stable, but misses its requirement", run.Output, StringComparison.Ordinal);
        Assert.Contains("&lt;script&gt;", run.Output, StringComparison.Ordinal);
        Assert.DoesNotMatch("<script|<img|<b onclick", run.Output);
    }

    [Fact]
    public void A_slope_that_no_formula_gives_is_left_out()
    {
        Jnet run = Jnet.On(Repository.Read("samples/RepairShop/Fleet.jnet"), "report");
        Assert.Equal(0, run.Status);
        Assert.Matches("(?s)mechanics<small>.*with one more.*variability<small>.*simulate to see", run.Output);
    }

    /// <summary>Today's load can be solved, and the wait overflows on the way to saturation.</summary>
    [Fact]
    public void A_curve_that_stops_early_says_so()
    {
        Jnet run = Jnet.On("network N\nnode A: time = 1, scv = 1e307\nsource -> A: 0.01", "report", "--method", "qna");
        Assert.Contains("The curve stops early, at 0.9", run.Output, StringComparison.Ordinal);
    }

    [FullRunFact]
    [Trait("Category", "Slow")]
    public void In_a_browser_it_fits_a_phone_and_a_desk_and_loads_nothing()
    {
        string[] cases =
        [
            "open/checkout",
            "open/awkward-names",
            "open/overloaded-loop",
            "closed/web-site",
            "speed/mesh-30",
        ];
        List<string> frames = [];
        foreach (string network in cases.Select(Cases.Text).Prepend(Hostile))
        {
            string page = WebUtility.HtmlEncode(Jnet.On(network, "report").Output);
            frames.Add($"<iframe width=360 srcdoc=\"{page}\"></iframe>");
            frames.Add($"<iframe width=1100 srcdoc=\"{page}\"></iframe>");
        }

        string output = OpenInBrowser(
            $"""
            <meta charset="utf-8">{string.Concat(frames)}
            <script>
            {Inspection}
            </script>
            """
        );

        const string Fine = "[overflow false, spills false, aligned true, loaded 0, drawn true]";
        IEnumerable<string> findings = Regex.Matches(output, @"\[overflow .*?\]").Select(match => match.Value);
        Assert.Equal(Enumerable.Repeat(Fine, frames.Count), findings);
    }

    /// <summary>Returns the page as it stands once its scripts have run.</summary>
    private static string OpenInBrowser(string html)
    {
        using var workspace = new Workspace();
        string page = workspace.Write("harness.html", html);
        List<string> flags =
        [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--user-data-dir=" + workspace.PathOf("profile"),
        ];
        if (Environment.IsPrivilegedProcess)
        {
            flags.Add("--no-sandbox");
        }

        string browser = Environment.GetEnvironmentVariable("CHROMIUM") ?? "chromium";
        return workspace.Run(browser, [.. flags, "--dump-dom", new Uri(page).AbsoluteUri]).Output;
    }
}

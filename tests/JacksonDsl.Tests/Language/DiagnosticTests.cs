using System.Text.RegularExpressions;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Model.Validation;
using Microsoft.CodeAnalysis;

namespace JacksonDsl.Tests.Language;

public class DiagnosticTests
{
    private const string Valid = "network N\nnode A: rate = 9\nnode B: rate = 9\nsource -> A: 1\nsource -> B: 1\n";

    public static TheoryData<string> Marked => Cases.In("invalid", "open", "speed", "plan", "closed", "generalized");

    [Theory]
    [MemberData(nameof(Marked))]
    [Trait("Category", "Slow")]
    public void A_case_gets_its_marked_diagnostics_and_a_class_that_compiles(string name)
    {
        Project project = Project.Of(Cases.Text(name));
        Assert.Equal(Cases.Expected(Cases.Text(name)), project.Reported);
        project.Load();
    }

    /// <summary>Each text is added to a valid network, and « » mark where its one diagnostic points.</summary>
    [Theory]
    [InlineData("require «exit».utilization < 1", "JNET0101", "'exit' is not a node")]
    [InlineData("A -> B: «0,5»", "JNET0001", "Write 0.5 if it is a decimal comma")]
    [InlineData("node C: rates = [«1,200», 2,400]\nA -> C", "JNET0001", "only some have a space")]
    [InlineData("node C: rates = [«1,000»]\nA -> C", "JNET0001", "1_000")]
    [InlineData("node C: rate = (1 + 2«»\nA -> C", "JNET0001", "Expected ')'")]
    [InlineData("node C: rate = 1,«»\nA -> C", "JNET0001", "Expected a key")]
    [InlineData("node C: rate = 1 «servers» = 2\nA -> C", "JNET0001", "Put a comma before it")]
    [InlineData("node C: rate = 1\nsource -> C: 0.1, «batch» = 5", "JNET0001", "'scv' or 'cancel', but found 'batch'.")]
    [InlineData("node C: rate = 1\nsource -> C: 0.1 «scv» = 5", "JNET0001", "Put a comma before it")]
    [InlineData("param n = 1 «whole»\nA -> B: 1 / n", "JNET0001", "Put a comma before it")]
    [InlineData("node C: rate = 2, «upTo» = 2\nA -> C", "JNET0108", "does not limit the queue")]
    [InlineData("unit s\nparam r = «1 per 0min»\nnode C: rate = r\nA -> C", "JNET0103", "infinite")]
    [InlineData("«nod» C: rate = 1\nA -> C", "JNET0001", "Did you mean 'node'?")]
    [InlineData("node C: rate = 1\n«A» => C", "JNET0001", "'->'")]
    [InlineData("A -> B -> A«:» 0.5", "JNET0001", "A chain of routes takes no probability")]
    [InlineData("node «exit»: rate = 1", "JNET0001", "reserved")]
    [InlineData("param p = 0.1\nA -> B: p *«*» 2", "JNET0001", "'^'")]
    [InlineData("node B«\uFFFD»ro: rate = 1", "JNET0002", "Save it as UTF-8")]
    [InlineData("node C: rate = 1, servers = «1_000_001»\nA -> C: 0.1", "JNET0003", "1,000,000")]
    [InlineData("node C: rate = jobs, upTo = «100_001»\nA -> C", "JNET0003", "100,000")]
    [InlineData("param share = 0.5\nA -> B: «shraе»", "JNET0101", "Did you mean 'share'?")]
    [InlineData("node C: «rat» = 1\nA -> C", "JNET0101", "Did you mean 'rate'?")]
    [InlineData("A -> «Z» -> B", "JNET0101", "There is no node 'Z'")]
    [InlineData("param jobs = 2\nnode C: rate = «jobs», upTo = 3\nA -> C", "JNET0101", "could mean")]
    [InlineData("A -> B: 0.7\n«a -> b: 0.7»", "JNET0102", "declared twice")]
    [InlineData("A -> B: rest\n«A -> exit: rest»", "JNET0102", "two routes that take the rest")]
    [InlineData("node C: rate = 1, «rate» = 2\nA -> C: 0.1", "JNET0102", "twice")]
    [InlineData("«network» M\nnode A: rate = 1", "JNET0102", "one network")]
    [InlineData("let x = «y»\nlet y = x\nA -> B: x", "JNET0103", "in terms of itself")]
    [InlineData("A -> B: «1 / 0»", "JNET0103", "infinite")]
    [InlineData("param n = «2.5», whole\nA -> B: 1 / n", "JNET0103", "whole")]
    [InlineData("node C: rates = [1, «0», 3]\nA -> C", "JNET0103", "with 2 jobs present is 0/s")]
    [InlineData("unit s\nnode C: rate = «20ms»\nA -> C", "JNET0104", "use the key 'time'")]
    [InlineData("node C: time = 5«m»\nA -> C", "JNET0104", "minutes or milliseconds")]
    [InlineData("unit s\nparam s = 2\nnode C: rate = «1/s»\nA -> C", "JNET0104", "division by 's'")]
    [InlineData("unit s\nparam t = «2 * 10ms»\nnode C: time = t\nA -> C", "JNET0104", "single literal")]
    [InlineData("unit s\nnode C: time = 1s + «2/s»\nA -> C", "JNET0104", "cannot be added")]
    [InlineData("node «C»: rate = 1, time = 1\nA -> C", "JNET0105", "both 'rate' and 'time'")]
    [InlineData("node C: rate = 2 * «jobs»\nA -> C", "JNET0105", "upTo")]
    [InlineData(
        "A -> B: 0.7\n«A -> A: 0.5»",
        "JNET0201",
        "Routes from 'A' total 1.2 (B 0.7, A 0.5). They may total at most 1."
    )]
    [InlineData("A -> B: «80»", "JNET0202", "80%")]
    [InlineData("A -> B: 1 / «jobs»", "JNET0208", "queue length")]
    public void One_mistake_gives_one_diagnostic(string marked, string id, string words)
    {
        string text = Valid + marked;
        int start = text.IndexOf('«');
        int end = text.IndexOf('»') - "«".Length;
        Project project = Project.Of(text.Replace("«", "").Replace("»", ""));

        Diagnostic diagnostic = Assert.Single(project.Diagnostics);
        Assert.Equal(id, diagnostic.Id);
        Assert.Equal(start, diagnostic.Location.SourceSpan.Start);
        Assert.Equal(end, diagnostic.Location.SourceSpan.End);
        Assert.Contains(words, Project.MessageOf(diagnostic), StringComparison.Ordinal);
        project.Load();
    }

    [Theory]
    [InlineData("node C: rate = 1\nsource -> C: 0.1, batch = 5")]
    [InlineData("node C: rate = 1\nsource -> C: 0.1 batch = 5")]
    [InlineData("param n = 1, most = 5")]
    [InlineData("node C rate = 1")]
    [InlineData("A -> B: 0.5 weight = 2")]
    public void A_comma_is_not_asked_for_where_it_would_not_help(string added) =>
        Assert.DoesNotContain("comma", Project.Of(Valid + added).Message);

    [Theory]
    [InlineData("100 per 30min")]
    [InlineData("100/30min")]
    [InlineData("100 per 30 minutes")]
    public void A_count_per_period_is_a_default_that_is_passed_per_unit_of_the_period(string rate)
    {
        string text = Cases.Text("faults/per-half-hour").Replace("100 per 30min", rate).Replace("unit min", "unit h");
        GeneratedClass staff = GeneratedClass.Of(text);

        Close.Equal(200, staff.Analyze().Throughput);
        Close.Equal(120, staff.Analyze(("callsPerMinute", 2)).Throughput);
        Close.Equal(100, Jnet.Show(text, "throughput", "--set", "calls=50 per 30min"));
    }

    [Fact]
    public void Independent_mistakes_of_every_stage_are_reported_together()
    {
        const string Text = """
            network N
            param spare = 1             # expect JNET0107
            node A: rate = 9 +          # expect JNET0001
            node B: rate = -1           # expect JNET0103
            node C: rate = 9            # expect JNET0204
            node D: rate = 9            # expect JNET0206
            source -> A: 1
            A -> B: 0.6
            A -> C: 0.6                 # expect JNET0201
            B -> A: nothing             # expect JNET0101
            C -> C
            """;
        Assert.Equal(Cases.Expected(Text), Project.Of(Text).Reported);
    }

    [Fact]
    public void An_unstable_node_gets_its_numbers_and_three_remedies()
    {
        string overloaded = Cases.Text("open/checkout").Replace("120/s", "240/s", StringComparison.Ordinal);
        Assert.Equal(
            "'App' is unstable: 242.4/s are offered and its 4 servers handle 200/s. "
                + "It needs 5 servers, a service time under 16.5ms, or arrivals under 198/s.",
            Project.Of(overloaded).Message
        );
    }

    [Fact]
    public void Errors_cannot_be_silenced() =>
        Assert.Equal(["7: JNET0202"], Project.Of(Valid + "# disable-next-line JNET0202\nA -> B: 2").Reported);

    [Fact]
    public void Code_that_uses_an_invalid_network_still_compiles()
    {
        const string Text = """
            network Shop
            param dbTime = 15ms
            param workers = 4
            node App: servers = workers, time =
            node Db: time = dbTime
            App -> Db: 7
            """;
        const string Caller = """
            public static class Use
            {
                public static double Call() =>
                    Shop.Analyze(dbTimeMs: 2, workers: 3)[Shop.Node.App].MeanJobs + Shop.Analyze().Db.Utilization;
            }
            """;
        var call = new Project([Text], [Caller]).LoadMethod<Func<double>>("Use", "Call");

        var error = Assert.Throws<InvalidOperationException>(() => call());
        Assert.Contains("has errors", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_rule_is_in_the_catalogue_and_the_manual()
    {
        Assert.Equal(Enum.GetValues<Rule>(), Catalogue.Entries.Keys.Order());
        string manual = Regex
            .Replace(Repository.Read("docs/diagnostics.md"), @"\[(.*?)\]\(.*?\)", "$1")
            .Replace('`', '\'');
        foreach ((Rule rule, RuleDescriptor entry) in Catalogue.Entries)
        {
            string severity = entry.Severity.ToString().ToLowerInvariant();
            Assert.Contains($"| {Problem.IdOf(rule)} | {severity} | {entry.Cause[..^1]} | {entry.Remedy} |", manual);
        }
    }
}

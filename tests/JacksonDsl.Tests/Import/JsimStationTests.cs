using System.Xml.Linq;
using static JacksonDsl.Tests.Import.JsimSettings;

namespace JacksonDsl.Tests.Import;

public class JsimStationTests
{
    private static Jsim Plain => Jsim.OneQueue(Exponential(2));

    [Fact]
    public void A_plain_queue_repeats_no_default() =>
        Assert.Equal(
            ["network Model", "param arrivalRate = 1", "node Q: time = 0.5", "source -> Q: arrivalRate"],
            Imported.From(Plain).Statements
        );

    [Theory]
    [InlineData("0.022222222222", "time = 45")]
    [InlineData("2.77777778E-4", "time = 3600")]
    [InlineData("28.818443804035", "time = 0.0347")]
    [InlineData("17.1428571429551", "time = 7/120")]
    [InlineData("0.0000123456", "rate = 1.23456e-5")]
    [InlineData("1.2E-12", "rate = 1.2e-12")]
    [InlineData("0.99999", "rate = 0.99999")]
    public void The_number_that_was_typed_is_found_behind_a_rounded_rate(string lambda, string key) =>
        Imported.From(Jsim.OneQueue(Exponential(lambda))).AssertHas($"node Q: {key}");

    [Fact]
    public void A_capacity_counts_the_jobs_in_service()
    {
        // The weights of 0 to 3 jobs are 1, 1/2, 1/8 and 1/32.
        Close.Equal(1 / 53.0, Imported.From(Plain.Servers("Q", 2).Capacity("Q", 3, "drop")).Show("lossProbability"));
        Close.Equal(1 / 13.0, Imported.From(Plain.Servers("Q", 5).Capacity("Q", 2, "drop")).Show("lossProbability"));
        Close.Equal(
            1 / 13.0,
            Imported.From(Plain.ServedBy("Q", "Delay").Capacity("Q", 2, "drop")).Show("lossProbability")
        );
    }

    [Fact]
    public void Jobs_that_wait_outside_are_not_lost()
    {
        Imported imported = Imported.From(Plain.Capacity("Q", 2, "waiting queue"));

        Close.Equal(1, imported.Show("meanJobs"));
        imported.AssertWarns("Here they wait inside");
    }

    [Fact]
    public void Only_a_station_can_be_blocked()
    {
        static Jsim Tandem(params string[] line) =>
            new Jsim()
                .Open("A")
                .Source("In", Exponential(1))
                .Queue("P", Exponential(3))
                .Router("Hop")
                .Queue("Q", Exponential(2))
                .Sink("Out")
                .Line(line)
                .Capacity("Q", 2, "BAS blocking");

        Imported imported = Imported.From(Tandem("In", "P", "Q", "Out"));
        imported.AssertHas("node Q: time = 0.5, queueLimit = 1, whenFull = block");
        imported.AssertWarns("Here it counts at its sender");
        Imported.AssertRefused(Tandem("In", "P", "Hop", "Q", "Out"), "'Q' is full, it blocks the jobs from 'Hop'");
        Imported.AssertRefused(Tandem("In", "Q", "Out"), "pauses the source");
    }

    [Fact]
    public void Reneging_is_patience()
    {
        // With a patience equal to the service time, the jobs are those of a delay.
        Close.Equal(
            0.5,
            Imported.From(Plain.SetByClass("Q", 0, "Impatience", Reneging(Exponential(2)))).Show("Q.meanJobs")
        );
        Imported
            .From(Plain.SetByClass("Q", 0, "Impatience", Reneging(Time("DeterministicDistr", ("t", 3)))))
            .AssertWarns("Here it is exponential with that mean");
    }

    [Theory]
    [InlineData("HeadStrategy", "(LCFS). Here it is first come, first served. That keeps the means")]
    [InlineData("RandStrategyPriority", "in random order")]
    [InlineData("LCFSPRStrategy", "Here it is processor sharing")]
    public void An_order_that_keeps_only_the_means_is_a_warning(string strategy, string phrase) =>
        Imported.From(Plain.Order("Q", strategy)).AssertWarns(phrase);

    [Fact]
    public void With_several_classes_the_means_are_not_promised() =>
        Imported.From(Jsim.TwoClassQueue().Order("Q", "HeadStrategy")).AssertWarns("can shift the means");

    [Theory]
    [InlineData("TailStrategyPriority", "TailStrategyPriority", "'Q' serves by priority")]
    [InlineData("SJFStrategy", "SJFStrategy", "'Q' serves the shortest job first")]
    [InlineData("EDFStrategy", "EDFStrategy", "'Q' serves by 'EDF'")]
    [InlineData("HeadStrategy", "TailStrategy", "each class in another order")]
    public void Other_orders_are_refused(string first, string second, string phrase) =>
        Imported.AssertRefused(Jsim.TwoClassQueue().Order("Q", first, second), phrase);

    [Fact]
    public void Weighted_sharing_imports_only_with_equal_weights()
    {
        static Jsim Weighted(int weight) =>
            Jsim.TwoClassQueue()
                .ServedBy("Q", "PSServer")
                .SetByClass("Q", 1, "PSStrategy", Of("DPSStrategy"))
                .SetByClass("Q", 1, "serviceWeights", Value("weight", 2), Value("weight", weight));

        Imported.From(Weighted(2)).AssertHas("node Q: time = 0.25, discipline = sharing");
        Imported.AssertRefused(Weighted(3), "(DPS)");
    }

    [Fact]
    public void A_station_where_no_job_takes_time_folds_away()
    {
        Jsim model = new Jsim().Open("A").Source("In", Exponential(1)).Queue("Free", Zero).Queue("Q", Exponential(2));
        Imported imported = Imported.From(model.Sink("Out").Line("In", "Free", "Q", "Out"));

        imported.AssertHas("source -> Q: arrivalRate");
        imported.AssertWarns("take no time at 'Free'");
    }

    [Fact]
    public void A_job_that_takes_no_time_still_waits_its_turn()
    {
        Jsim model = Jsim.TwoClassQueue().SetByClass("Q", 1, "ServiceStrategy", Exponential(2), Zero);
        Jnet run = Jnet.On(Imported.From(model).Text, "simulate", "--format", "json", "--seed", "1");

        // It waits as a job of the other class does, which is that of M/M/1 at half load.
        Assert.True((bool)run.Json["isSettled"]);
        Close.Equal(0.5, Cases.Number(run.Json["classes"][1]["responseTime"]), 0.05);
    }

    [Fact]
    public void Old_and_new_names_read_alike()
    {
        string text = ((XElement)Plain.Order("Q", "HeadStrategy")).ToString();
        string other = text.Replace("jmt.engine.", "")
            .Replace("\"QueuePutStrategy", "\"NetStrategy")
            .Replace("\"ServiceStrategy", "\"ServerStrategy");

        Assert.Equal(
            Imported.From(XElement.Parse(text)).Text,
            Imported.From(XElement.Parse(other).Element("sim")).Text
        );
    }

    [Fact]
    public void A_setting_that_is_not_known_is_never_passed_over()
    {
        Imported.From(Plain.Set("Q", 1, Value("turbo", true))).AssertWarns("The setting 'turbo' of 'Q' is not known");
        Imported.AssertRefused(Plain.SetByClass("Q", 1, "setupTime", Exponential(1)), "'Q' has the times 'setupTime'");
    }

    [Fact]
    public void Settings_that_the_language_cannot_say_are_refused()
    {
        Imported.AssertRefused(
            Plain.ServedBy("Q", "PSServer").Set("Q", 0, Value("maxRunning", 3)),
            "limited processor sharing"
        );
        Imported.AssertRefused(
            Plain.SetByClass("Q", 0, "Impatience", Reneging(Time("DeterministicDistr", ("t", 0)))),
            "of 'A' at 'Q' is 0"
        );
        Imported.AssertRefused(Plain.Capacity("Q", 2, "retrial"), "its rule is 'retrial'");
        Imported.AssertRefused(
            Jsim.TwoClassQueue().Capacity("Q", 2, "drop", "BAS blocking"),
            "either drops all jobs or blocks all"
        );
        Imported.AssertRefused(
            Plain.SetByClass("Q", 0, "Impatience", Of("Balking", Value("from", 1))),
            "'Balking' at 'Q'"
        );
        Imported.AssertRefused(
            Jsim.TwoClassQueue().SetByClass("Q", 0, "Impatience", Reneging(Exponential(1)), None),
            "renege differently"
        );
        Imported.AssertRefused(
            Plain.ServedBy("Q", "PSServer").Set("Q", 1, Value("maxRunning", 3)),
            "limited processor sharing"
        );
        Imported.AssertRefused(
            Plain.Set("Q", 0, Of("QueueGetStrategies.GatedPollingGetStrategy")),
            "'GatedPollingGetStrategy'"
        );
        Imported.AssertRefused(
            Plain.SetByClass("Q", 1, "classParallelism", Value("servers", 2)),
            "takes several servers of 'Q'"
        );
        Imported.AssertRefused(
            Plain.Set("Q", 1, Named("serverNames", Value("a", "Fast"), Value("b", "Slow"))),
            "several types"
        );
    }

    [Fact]
    public void One_run_names_every_construct_and_its_node()
    {
        Jsim model = Jsim.TwoClassQueue()
            .Node("Split", Section("Queue"), Section("ServiceTunnel"), Section("Fork"))
            .Queue("Trace", Time("Replayer", ("fileName", "/home/someone/trace.txt")))
            .Order("Trace", "TailStrategyPriority")
            .Node("Meet", Section("Join"), Section("ServiceTunnel"), Section("Router"))
            .Node("Tokens", Section("Storage"), Section("ServiceTunnel"), Section("Linkage"))
            .Node("Fire", Section("Enabling"), Section("Timing"), Section("Firing"))
            .Node("Hot", Section("Queue"), Section("Cache"), Section("Router"))
            .Line("Q", "Split", "Trace", "Meet", "Out")
            .Add(
                new XElement(
                    "blockingRegion",
                    new XAttribute("name", "Pool"),
                    Jmva.Element("regionNode", ("nodeName", "Q"))
                )
            );

        Imported.AssertRefused(
            model,
            "'Split' is a fork",
            "'Meet' is a join",
            "'Tokens' is a place",
            "'Fire' is a transition",
            "'Hot' is made of 'Queue', 'Cache' and 'Router'",
            "'Pool' is a finite capacity region around 'Q'",
            "at 'Trace' is a replayed trace",
            "'Trace' serves by priority"
        );
        Assert.DoesNotContain("someone", Imported.Run(Imported.BytesOf(model)).Error, StringComparison.Ordinal);
    }
}

using static JacksonDsl.Tests.Import.JsimSettings;

namespace JacksonDsl.Tests.Import;

public class JsimClosedTests
{
    [Fact]
    public void A_repair_shop_has_its_known_throughput()
    {
        Jsim model = new Jsim()
            .Closed("Machines", 2, "Work")
            .Queue("Repair", Exponential(2))
            .Delay("Work", Exponential(1));
        Imported imported = Imported.From(model.Line("Work", "Repair", "Work"));

        // The weights of 0, 1 and 2 broken machines are 1, 1 and 1/2.
        Close.Equal(2 * 1.5 / 2.5, imported.Show("throughput"));
        imported.AssertHas("closed network Model", "param customers = 2", "reference = Work");
    }

    [Fact]
    public void Classes_that_mix_are_one_population()
    {
        Jsim model = new Jsim()
            .Closed("A", 2, "Q")
            .Closed("B", 3, "Q")
            .Shared("Q", Exponential(1))
            .Switch("S", [0, 1], [1, 0]);
        Imported imported = Imported.From(model.Line("Q", "S", "Q"));

        imported.AssertHas("class A: population = aCustomers + bCustomers", "class B");
        Close.Equal(2.5, imported.Show("B.meanJobs"));
    }

    [Fact]
    public void The_population_goes_to_a_class_that_comes_to_the_reference()
    {
        Jsim model = new Jsim()
            .Closed("A", 1, "R")
            .Closed("B", 0, "R")
            .Queue("Q", Exponential(1))
            .Queue("R", Exponential(0.5));
        model.Switch("ToB", [0, 1]).Switch("ToA", [1, 0]).Line("Q", "ToB", "R", "ToA", "Q").Preload("Q", "A", 1);
        Imported imported = Imported.From(model);

        imported.AssertHas("class B: population = aCustomers, reference = R");
        Close.Equal(3, imported.Show("responseTime"));
    }

    [Fact]
    public void An_empty_class_is_kept_if_it_could_run()
    {
        Jsim model = new Jsim()
            .Closed("A", 1, "Q")
            .Closed("B", 0, "Q")
            .Closed("C", 0, "Nowhere")
            .Shared("Q", Exponential(1));
        Imported imported = Imported.From(model.Line("Q", "Q"));

        Close.Equal(0.75, imported.Show("B.throughput", "--set", "bCustomers=3"));
        imported.AssertWarns("No job is served as 'C'");
    }

    [Theory]
    [InlineData(0.5, false)]
    [InlineData(0.2, true)]
    public void A_cycle_is_counted_as_at_a_router_that_is_the_reference(double returning, bool isKept)
    {
        Jsim model = new Jsim().Closed("A", 1, "Start").Router("Start").Router("Again").Queue("Q", Exponential(1));
        model
            .Line("Start", "Again", "Q", "Again", "Start")
            .Routes("Again", Probabilities(("Start", returning), ("Q", 1 - returning)));
        Imported imported = Imported.From(model);

        // A kept router takes an instant.
        Close.Equal((1 - returning) / returning, 1 / imported.Show("throughput"), 1e-5);
        Assert.Equal(isKept, imported.Text.Contains("node Start", StringComparison.Ordinal));
    }

    [Fact]
    public void A_reference_stays_if_only_some_classes_take_time_there()
    {
        Jsim model = new Jsim().Closed("A", 1, "D").Closed("B", 0, "D").Delay("D", Exponential(1), Zero);
        Imported imported = Imported.From(
            model.Queue("Q", Exponential(10)).Switch("S", [0, 1], [1, 0]).Line("D", "Q", "S", "D")
        );

        Close.Equal(0.1, imported.Show("responseTime"));
        Close.Equal(2 / 1.2, imported.Show("throughput"), 1e-5);
    }

    [Fact]
    public void What_jobs_pass_only_at_the_start_is_left_out()
    {
        Jsim model = new Jsim().Closed("A", 2, "Boot").Queue("Boot", Exponential(1)).Queue("Q", Exponential(3));
        Imported imported = Imported.From(model.Line("Boot", "Q", "Q"));

        imported.AssertWarns("'Boot' is left out");
        imported.AssertWarns("cycles are counted at 'Q'");
        Close.Equal(3, imported.Show("throughput"));
    }

    [Fact]
    public void A_capacity_counts_only_if_the_population_can_pass_it()
    {
        static Jsim Pair(int customers) =>
            new Jsim()
                .Closed("A", customers, "Q")
                .Queue("Q", Exponential(1))
                .Queue("R", Exponential(1))
                .Line("Q", "R", "Q");

        Imported.From(Pair(3).Capacity("R", 3, "drop")).AssertHas("node R: time = 1");
        Imported
            .From(Pair(4).Capacity("R", 3, "BAS blocking"))
            .AssertHas("node R: time = 1, queueLimit = 2, whenFull = block");
        Imported.AssertRefused(Pair(4).Capacity("R", 3, "drop"), "'R' drops jobs of the closed class 'A'");
    }

    [Fact]
    public void Closed_jobs_without_one_steady_loop_are_refused()
    {
        static Jsim Start() => new Jsim().Closed("A", 1, "Start").Open("B").Router("Start");

        Imported.AssertRefused(Start().Line("Start", "Start"), "without ever taking time");
        Imported.AssertRefused(
            Start()
                .Queue("L", Exponential(1))
                .Queue("R", Exponential(1))
                .Line("Start", "L", "L")
                .Line("Start", "R", "R"),
            "separate loops"
        );
        Imported.AssertRefused(
            Start().Switch("S", [0, 1]).Sink("Out").Line("Start", "S", "Out"),
            "turn into an open class and leave"
        );
        Imported.AssertRefused(
            new Jsim().Closed("A", 1, "Gone").Queue("Q", Exponential(1)).Line("Q", "Q"),
            "no station to start at"
        );
    }
}

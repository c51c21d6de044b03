namespace JacksonDsl.Tests.Methods;

public class HorizonLossTests
{
    [Fact]
    public void A_job_that_is_refused_has_still_made_its_visit()
    {
        Network network = Parsed.Network("network N\nnode A: rate = 1, queueLimit = 0\nsource -> A: 3");
        SimulationResult run = network.Simulate(new SimulationOptions { Horizon = 200, Precision = 0.05 });

        Assert.Equal(1, run["A"].Visits.Mean, 1e-9);
    }
}

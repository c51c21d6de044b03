using JacksonDsl;

namespace Samples;

/// <summary>Agents take every call, and pass one in five on to an expert. Callers kept waiting hang up.</summary>
[JacksonNetwork(Unit = "min")]
[NetworkParameter("calls", "200/h")]
[NetworkParameter("agents", 16, Choose = "1..30")]
[NetworkParameter("experts", 12, Choose = "1..20")]
[Require("probability(Agents.waitTime <= 20s) >= 80%")]
[Require("quantile(Experts.waitTime, 90%) < 5min")]
[Require("Agents.abandonProbability < 2%")]
[Minimize("28 * agents + 45 * experts")]
internal static partial class Helpdesk
{
    public enum Node
    {
        [Service(Time = "3min", Servers = "agents", Patience = "4min"), Arrivals("calls"), RouteTo(Experts, 0.2)]
        Agents,

        [Service(Time = "11min", Servers = "experts")]
        Experts,
    }
}

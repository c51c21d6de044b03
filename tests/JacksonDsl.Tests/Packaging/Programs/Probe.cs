// Prints figures of the known cases as "name value". It is C# 7.3, so that every target compiles it.
using System;
using System.Globalization;
using System.Linq;
using System.Reflection;
using JacksonDsl;

[assembly: CLSCompliant(true)]

internal static class Probe
{
    private static void Main()
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Print("runtime", Type.GetType("Mono.Runtime") == null ? Environment.Version.ToString(2) : "Mono");

        PrintCase("open/checkout", Checkout.Analyze(), Checkout.Model());
        PrintCase("open/many-servers", ManyServers.Analyze(), ManyServers.Model());
        PrintCase("open/overloaded-loop", OverloadedLoop.Analyze(), OverloadedLoop.Model());
        PrintCase("open/state-dependent", StateDependent.Analyze(), StateDependent.Model());
        PrintCase("closed/repair-shop", RepairShop.Analyze(), RepairShop.Model());
        PrintCase("speed/mesh-30", Mesh30.Analyze(), Mesh30.Model());

        var batch = new Checkout.Batch(19);
        batch.Analyze();
        Print("batch", batch.ResponseTime[0]);
        Print("plan", ThreeTiers.Plan().Objective);
        Print("median", Desk.Analyze().ResponseTimeQuantile(0.5));
        Print("simulated", Desk.Model().Simulate(new SimulationOptions { Precision = 0.02 }).ResponseTime.Mean);
    }

    private static void PrintCase(string name, object generated, Network network)
    {
        NetworkAnalysis general = network.Analyze();
        PropertyInfo indexer = generated.GetType().GetProperty("Item");
        Type nodeEnum = indexer.GetIndexParameters()[0].ParameterType;
        PrintFigures($"generated/{name}", generated);
        PrintFigures($"general/{name}", general);
        Print($"general/{name}/bottleneck", network.NodeNames[general.Bottleneck]);
        for (int node = 0; node < network.NodeNames.Count; node++)
        {
            object[] index = { Enum.ToObject(nodeEnum, node) };
            PrintFigures($"generated/{name}/{node}", indexer.GetValue(generated, index));
            PrintFigures($"general/{name}/{node}", general[node]);
        }
    }

    private static void PrintFigures(string prefix, object result)
    {
        foreach (PropertyInfo figure in result.GetType().GetProperties().Where(IsFigure))
        {
            try
            {
                Print($"{prefix}/{figure.Name}", figure.GetValue(result));
            }
            catch (TargetInvocationException error) when (error.InnerException is NotSupportedException)
            {
                // A closed network has no headroom.
                Print($"{prefix}/{figure.Name}", "unsupported");
            }
        }
    }

    private static bool IsFigure(PropertyInfo property) =>
        property.PropertyType == typeof(double)
        || property.PropertyType == typeof(bool)
        || property.PropertyType.IsEnum;

    private static void Print(string name, object value) =>
        Console.WriteLine(value is double ? $"{name} {value:G17}" : $"{name} {value}");
}

[JacksonNetwork]
internal static partial class Desk
{
    public enum Node
    {
        [Service(Rate = 2), Arrivals(1)]
        Clerk,
    }
}

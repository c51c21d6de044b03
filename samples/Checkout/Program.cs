using Samples;

Checkout.Analysis peak = Checkout.Analyze(traffic: 150);
Console.WriteLine(peak);

Console.WriteLine();
Console.WriteLine(
    $"The bottleneck is {peak.Bottleneck}, where {peak[peak.Bottleneck].WaitProbability:P0} of requests wait."
);
Console.WriteLine(
    $"A fifth worker cuts the response time to {1000 * Checkout.Analyze(traffic: 150, workers: 5).ResponseTime:F1} ms."
);

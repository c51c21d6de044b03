using Samples;

Checkout.Analysis peak = Checkout.Analyze(traffic: 150);
Console.WriteLine(peak);

double waiting = peak[peak.Bottleneck].WaitProbability;
Console.WriteLine();
Console.WriteLine($"The bottleneck is {peak.Bottleneck}, where {waiting:P0} of requests wait.");

Checkout.Analysis withFiveWorkers = Checkout.Analyze(traffic: 150, workers: 5);
Console.WriteLine($"A fifth worker cuts the response time to {1000 * withFiveWorkers.ResponseTime:F1} ms.");

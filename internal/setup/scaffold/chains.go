package scaffold

// advice is what docs/chains.md advises for a chain. A zero value leaves the default.
type advice struct {
	Name, Explorer             string
	Confirmations, MaxFeeGwei  int
	LowBalance, MaxSpendPerDay string
}

var knownChains = map[uint64]advice{
	1:        {Name: "Ethereum", Explorer: "https://etherscan.io", MaxSpendPerDay: "1"},
	11155111: {Name: "Sepolia", Explorer: "https://sepolia.etherscan.io"},
	42161:    {Name: "Arbitrum One", Explorer: "https://arbiscan.io", Confirmations: 8, MaxFeeGwei: 10},
	421614:   {Name: "Arbitrum Sepolia", Explorer: "https://sepolia.arbiscan.io", Confirmations: 8, MaxFeeGwei: 10},
	8453:     {Name: "Base", Explorer: "https://basescan.org", MaxFeeGwei: 10},
	84532:    {Name: "Base Sepolia", Explorer: "https://sepolia.basescan.org", MaxFeeGwei: 10},
	10:       {Name: "OP Mainnet", Explorer: "https://optimistic.etherscan.io", MaxFeeGwei: 10},
	11155420: {Name: "OP Sepolia", Explorer: "https://sepolia-optimism.etherscan.io", MaxFeeGwei: 10},
	137:      {Name: "Polygon PoS", Explorer: "https://polygonscan.com", MaxFeeGwei: 5000, LowBalance: "10"},
	80002:    {Name: "Polygon Amoy", Explorer: "https://amoy.polygonscan.com", MaxFeeGwei: 5000, LowBalance: "1"},
	314:      {Name: "Filecoin", Explorer: "https://filecoin.blockscout.com"},
	314159:   {Name: "Filecoin Calibration", Explorer: "https://filecoin-testnet.blockscout.com"},
}

package bindings

// ABIs returns the JSON ABI of each contract that sigrelay calls, for decoding custom errors.
func ABIs() []string {
	return []string{
		AttestationRegistryMetaData.ABI,
		CreditRegistryMetaData.ABI,
		IssuerRegistryMetaData.ABI,
		MulticallMetaData.ABI,
		RiskEngineV2MetaData.ABI,
		RiskOracleMetaData.ABI,
		RiskSignalRegistryMetaData.ABI,
		SubjectRegistryMetaData.ABI,
		TestTokenMetaData.ABI,
		UwuEscrowMetaData.ABI,
	}
}

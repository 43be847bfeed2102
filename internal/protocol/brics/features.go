package brics

import (
	"math"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// maxFeature keeps every sum in the model finite, and so free of NaN.
const maxFeature = 1e300

// Features are the model's inputs. A missing one is 0.
type Features struct {
	// Hash covers the features as they were given, unknown ones included.
	Hash common.Hash

	size, leverage, volatility, fxExposure, countryRisk float64
	industryStress, collateralQuality                   float64
	dataQuality, modelShift                             float64
}

type input struct {
	name  string
	value *float64
}

func (f *Features) inputs() []input {
	return []input{
		{"size", &f.size}, {"leverage", &f.leverage}, {"volatility", &f.volatility},
		{"fxExposure", &f.fxExposure}, {"countryRisk", &f.countryRisk},
		{"industryStress", &f.industryStress}, {"collateralQuality", &f.collateralQuality},
		{"dataQuality", &f.dataQuality}, {"modelShift", &f.modelShift},
	}
}

var featureNames = func() (names []string) {
	for _, known := range new(Features).inputs() {
		names = append(names, known.name)
	}
	return names
}()

func readFeatures(value canon.Value) (Features, error) {
	object, ok := value.(canon.Object)
	if !ok {
		return Features{}, field.Errorf("features", `is required, as an object such as {"size": 1.2}`)
	}
	f := Features{Hash: crypto.Keccak256Hash(canon.ASCII.Encode(object))}
	for _, known := range f.inputs() {
		given, found := object[known.name]
		if !found {
			continue
		}
		number, ok := given.(canon.Number)
		if !ok {
			return Features{}, field.Errorf("features."+known.name, "must be a finite number, without quotes; leave it out to mean 0")
		}
		if *known.value = number.Float(); math.Abs(*known.value) > maxFeature {
			return Features{}, field.Errorf("features."+known.name, "must be between -1e300 and 1e300")
		}
	}
	return f, nil
}
